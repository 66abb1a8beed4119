import { Hono, type MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { compress } from "hono/compress";
import { secureHeaders } from "hono/secure-headers";
import { MAX_DRAFT_BYTES } from "../../libs/base/formats/draft.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { createMcpEndpoint } from "../mcp/http.ts";
import { createAssets } from "../web/assets.ts";
import { RestClient } from "../web/catalogue/rest-client.ts";
import { createCatalogue } from "../web/catalogue/routes.ts";
import { createConsole } from "../web/console/routes.ts";
import { createCorpusPages } from "../web/corpus/routes.ts";
import { showFailure, showNotFound } from "../web/failures.tsx";
import { createMapPages } from "../web/map/routes.ts";
import { providePacks } from "../web/packs.ts";
import { BOARD_PATH } from "../web/paths.ts";
import { fairUse } from "./access/fair-use.ts";
import { identifyVisitor, knownVisitorsOnly, operatorOnly } from "./access/visitors.ts";
import { type Board, createBoard } from "./board.ts";
import { knownHostsOnly, requirePasswordOffLoopback, sameOriginWritesOnly } from "./guards.ts";
import { type Listening, listen } from "./listen.ts";
import { collectMetrics } from "./metrics.ts";
import { createProbes } from "./probes.ts";
import { createRestApi, restCors } from "./rest.ts";

const MAX_BODY_BYTES = 64 * 1024;
/** These take a text whose citations are to be checked. */
const LARGER_BODIES: Record<string, number> = { "/cite": MAX_DRAFT_BYTES, "/mcp": 2 * 2 ** 20 };

const limitBody: MiddlewareHandler = (c, next) => {
  const maxSize = LARGER_BODIES[c.req.path] ?? MAX_BODY_BYTES;
  const onError = (): Response => c.text(`The request is over ${maxSize / 1024} KiB. Send less at a time.\n`, 413);
  return bodyLimit({ maxSize, onError })(c, next);
};

function createApp(engine: Engine, board: Board): Hono {
  const app = new Hono();
  const [rest, mcp] = [createRestApi(engine), createMcpEndpoint(engine)];
  app.use(providePacks(engine));
  // With no referrer at all, a browser also hides the origin of the console's own forms.
  app.use(
    knownHostsOnly(engine.settings),
    secureHeaders({ strictTransportSecurity: false, referrerPolicy: "same-origin" }),
  );
  app.use(compress());
  app.route("/", createProbes(engine));
  app.use("/api/*", restCors);

  // On a closed server, whatever is added below needs a token or the password.
  app.use(identifyVisitor(engine), knownVisitorsOnly(engine));
  const limited = fairUse(engine.settings);
  app.all("/api/*", limited, (c) => rest.fetch(c.req.raw));
  app.use(sameOriginWritesOnly, limitBody);
  app.all("/mcp", limited, (c) => mcp.fetch(c.req.raw));
  app.route("/", createAssets());
  const client = new RestClient(rest);
  for (const { routes } of [
    createCatalogue(client),
    createMapPages(client, engine.registry.knowledge.packs),
    createCorpusPages(engine.reader, engine.registry.knowledge.jurisdictions),
  ])
    for (const { method, path, handler } of routes) app.on(method, path, limited, handler);

  // Whatever is added below is the operator's without anyone having to remember it.
  app.use(operatorOnly(engine));
  app.get("/metrics", async (c) => {
    const metrics = await collectMetrics(engine);
    return c.body(await metrics.metrics(), 200, { "content-type": metrics.contentType });
  });
  app.route("/", createConsole(engine, board.groups));
  app.get(`${BOARD_PATH}/`, (c) => c.redirect(BOARD_PATH));
  app.route(BOARD_PATH, board.routes);
  return app.notFound(showNotFound).onError((error, c) => showFailure(c, error, engine.log));
}

export interface Server extends Listening {
  dashboardUrl: string;
  /** Every registered route and middleware. */
  routes: Hono["routes"];
}

export async function startServer(engine: Engine): Promise<Server> {
  requirePasswordOffLoopback(engine.settings);
  if (!engine.settings.isPublic && !engine.settings.adminPassword)
    engine.log.warn("MOISSON_PUBLIC is off and MOISSON_ADMIN_PASSWORD is not set, so nobody can open the console.");
  const board = createBoard(engine);
  const app = createApp(engine, board);
  const server = await listen(app, engine.settings.host, engine.settings.port, "PORT");
  return {
    url: server.url,
    dashboardUrl: server.url + BOARD_PATH,
    routes: app.routes,
    stop: () => server.stop().then(() => board.stop()),
  };
}
