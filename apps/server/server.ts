import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { secureHeaders } from "hono/secure-headers";
import { messageOf } from "../../libs/errors/message.ts";
import type { Engine } from "../../libs/pipeline/engine.ts";
import { createMcpEndpoint } from "../mcp/http.ts";
import { BOARD_PATH, createBoard } from "./board.ts";
import { adminOnly, knownHostsOnly, requirePasswordOffLoopback, sameOriginWritesOnly } from "./guards.ts";
import { type Listening, listen } from "./listen.ts";
import { collectMetrics } from "./metrics.ts";
import { createProbes } from "./probes.ts";

const MAX_BODY_BYTES = 64 * 1024;

function createApp(engine: Engine, board: Hono): Hono {
  const app = new Hono();
  app.use(knownHostsOnly(engine.settings), sameOriginWritesOnly, bodyLimit({ maxSize: MAX_BODY_BYTES }));
  app.use(secureHeaders({ strictTransportSecurity: false }));
  app.route("/", createProbes(engine));
  app.get("/metrics", async (c) => {
    const metrics = await collectMetrics(engine);
    return c.body(await metrics.metrics(), 200, { "content-type": metrics.contentType });
  });
  const mcp = createMcpEndpoint(engine);
  app.all("/mcp", (c) => mcp.fetch(c.req.raw));
  // Whatever is added below is guarded without anyone having to remember it.
  app.use(adminOnly(engine.settings));
  app.get("/", (c) => c.redirect(BOARD_PATH));
  app.get(`${BOARD_PATH}/`, (c) => c.redirect(BOARD_PATH));
  app.route(BOARD_PATH, board);
  app.onError((error, c) => {
    if (error instanceof HTTPException) return error.getResponse();
    engine.log.error(`${c.req.method} ${c.req.path}: ${messageOf(error)}`);
    return c.text("The request failed. The server's log says why.\n", 500);
  });
  return app;
}

export async function startServer(engine: Engine): Promise<Listening & { dashboardUrl: string }> {
  requirePasswordOffLoopback(engine.settings);
  const board = createBoard(engine);
  const server = await listen(createApp(engine, board.routes), engine.settings.host, engine.settings.port, "PORT");
  return { url: server.url, dashboardUrl: server.url + BOARD_PATH, stop: () => server.stop().then(() => board.stop()) };
}
