import { isIP } from "node:net";
import type { MiddlewareHandler } from "hono";
import type { Settings } from "../../libs/base/config/settings.ts";
import { UsageError } from "../../libs/base/errors/errors.ts";
import { isLoopback } from "../../libs/base/http/addresses.ts";

const READING_METHODS = new Set(["GET", "HEAD", "OPTIONS"]);

export function requirePasswordOffLoopback({ host, adminPassword }: Settings): void {
  if (isLoopback(host) || adminPassword) return;
  throw new UsageError(
    `HOST=${host} would let others operate the fleet. Set MOISSON_ADMIN_PASSWORD, or leave HOST unset.`,
  );
}

const parsed = (url: string): URL | undefined => (URL.canParse(url) ? new URL(url) : undefined);

/**
 * A page elsewhere can point its own name at this address (DNS rebinding). It cannot do that with a bare IP address.
 */
export function knownHostsOnly({ host, allowedHosts }: Settings): MiddlewareHandler {
  const names = [host, ...allowedHosts].map((name) => parsed(`http://${name}`)?.hostname);
  return async (c, next) => {
    const asked = parsed(`http://${c.req.header("host") ?? ""}`)?.hostname ?? "";
    const isAddress = !isLoopback(host) && isIP(asked.replace(/^\[|\]$/g, "")) !== 0;
    if (isLoopback(asked) || isAddress || names.includes(asked)) return next();
    return c.text("This server does not answer to that host name. Add it to MOISSON_ALLOWED_HOSTS.\n", 403);
  };
}

/** Browsers say where a request comes from, and attach a remembered password to it either way. */
export const sameOriginWritesOnly: MiddlewareHandler = async (c, next) => {
  const [site, origin] = [c.req.header("sec-fetch-site"), c.req.header("origin")];
  const isOwn = site
    ? site === "same-origin" || site === "none"
    : !origin || parsed(origin)?.host === c.req.header("host");
  return isOwn || READING_METHODS.has(c.req.method) ? next() : c.text("Writes from another site are refused.\n", 403);
};
