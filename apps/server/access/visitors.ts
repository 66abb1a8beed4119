import type { HttpBindings } from "@hono/node-server";
import type { Context, MiddlewareHandler } from "hono";
import { auth } from "hono/utils/basic-auth";
import { timingSafeEqual } from "hono/utils/buffer";
import { EVERY_SOURCE } from "../../../libs/base/db/private-rows.ts";
import type { Visit } from "../../../libs/base/db/reader.ts";
import { messageOf } from "../../../libs/base/errors/message.ts";
import { TOKEN_PREFIX, useToken } from "../../../libs/engine/ledger/read-tokens.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { networkOf, Proxies } from "./client-address.ts";
import { endOf } from "./hang-up.ts";
import { refuse, tooMany } from "./refusals.ts";
import { WrongGuesses } from "./wrong-guesses.ts";

interface Identity extends Omit<Visit, "hungUp"> {
  role: "anyone" | "token" | "operator";
  /** It has repeated a wrong password too often. That matters only on a route that asks for one. */
  waitMs?: number;
}

declare module "hono" {
  interface ContextVariableMap {
    visitor: Identity & Visit;
  }
}

const TOO_MANY_PASSWORDS = "Too many wrong passwords have come from this address.";

/** Only a request for Basic makes a browser ask for the password. */
function challenge(c: Context, scheme: "Basic" | "Bearer", cause: string, remedy: string): Response {
  c.header("WWW-Authenticate", `${scheme} realm="Moisson"`);
  return refuse(c, 401, cause, remedy);
}

/** Says who sent a request, or else answers it with a refusal. */
class Doorkeeper {
  private readonly passwords = new WrongGuesses();
  private readonly tokens = new WrongGuesses();

  constructor(private readonly engine: Engine) {}

  /** Any other credentials may be meant for a proxy or a gateway in front, which passes them on. They count as none. */
  async identify(c: Context, network: string): Promise<Identity | Response> {
    const anyone: Identity = { role: "anyone", client: network, grants: [] };
    const [scheme = "", bearer] = c.req.header("authorization")?.split(/ +/, 2) ?? [];
    if (scheme.toLowerCase() === "bearer" && bearer?.startsWith(TOKEN_PREFIX)) return this.byToken(c, network, bearer);
    const [given, { adminPassword }] = [auth(c.req.raw)?.password, this.engine.settings];
    if (!given || !adminPassword) return anyone;
    const isRight = await timingSafeEqual(given, adminPassword);
    const { waitMs, isRepeat } = await this.passwords.judge(network, given, !isRight);
    if (waitMs > 0 && !isRepeat) return tooMany(c, waitMs, TOO_MANY_PASSWORDS);
    return isRight ? { role: "operator", client: "operator", grants: [EVERY_SOURCE] } : { ...anyone, waitMs };
  }

  /** A token that fails is refused even on an open server, where its owner would otherwise silently get less. */
  private async byToken(c: Context, network: string, secret: string): Promise<Identity | Response> {
    const { waitMs } = await this.tokens.judge(network, secret, false);
    if (waitMs > 0) return tooMany(c, waitMs, "Too many wrong tokens have come from this address.");
    const token = await useToken(this.engine.reader.errands, secret);
    if (token) return { role: "token", client: `token ${token.id}`, grants: token.sources };
    await this.tokens.judge(network, secret, true);
    return challenge(c, "Bearer", "This token is unknown, expired or revoked.", "Ask the operator for a new one.");
  }
}

/** Sets `c.var.visitor`, and makes every read of the request that visitor's. */
export function identifyVisitor(engine: Engine): MiddlewareHandler<{ Bindings: HttpBindings }> {
  const [doorkeeper, proxies] = [new Doorkeeper(engine), new Proxies(engine.settings.trustedProxies)];
  let hasWarned = false;
  return async (c, next) => {
    const hungUp = endOf(c.env);
    const [peer, forwardedFor] = [c.env.incoming.socket.remoteAddress ?? "unknown", c.req.header("x-forwarded-for")];
    if (forwardedFor && !hasWarned && !proxies.includes(peer)) {
      hasWarned = true;
      engine.log.warn(
        `${peer} sent X-Forwarded-For, which is ignored. If that is your proxy, add it to MOISSON_TRUSTED_PROXIES, ` +
          "or all its clients share one client's limits.",
      );
    }
    const address = proxies.clientOf(peer, forwardedFor);
    const identity = await doorkeeper.identify(c, networkOf(address)).catch((error) => {
      engine.log.error(`A token could not be looked up: ${messageOf(error)}`);
      return refuse(c, 503, "The database did not answer.", "Try again shortly.");
    });
    if (identity instanceof Response) return identity;
    c.set("clientAddress", address);
    c.set("visitor", { ...identity, hungUp });
    await engine.reader.during(c.var.visitor, next);
    if (identity.role !== "anyone") c.header("cache-control", "private, no-store");
    return c.res;
  };
}

function askForCredentials(c: Context, cause: string, remedy: string): Response {
  const { waitMs } = c.var.visitor;
  if (waitMs) return tooMany(c, waitMs, TOO_MANY_PASSWORDS);
  return challenge(c, c.req.path === "/mcp" ? "Bearer" : "Basic", cause, remedy);
}

export function knownVisitorsOnly({ settings }: Engine): MiddlewareHandler {
  const remedy = 'Give its password, or a read token in the header "Authorization: Bearer <token>".';
  return async (c, next) =>
    settings.isPublic || c.var.visitor.role !== "anyone"
      ? next()
      : askForCredentials(c, "This server is not public.", remedy);
}

/** With no password set, the server listens on loopback alone, and whoever reaches it without a token operates it. */
export function operatorOnly({ settings }: Engine): MiddlewareHandler {
  return async (c, next) => {
    const { role } = c.var.visitor;
    if (role === "token")
      return refuse(c, 403, "A read token does not open this address.", "Check its spelling, or give the password.");
    if (role === "operator" || !settings.adminPassword) return next();
    return askForCredentials(c, "This address needs the operator's password.", "Give it with any user name.");
  };
}
