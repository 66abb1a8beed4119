import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { secureHeaders } from "hono/secure-headers";
import { codeOf, PermanentError } from "../../libs/errors/errors.ts";
import { messageOf } from "../../libs/errors/message.ts";
import type { Engine } from "../../libs/pipeline/engine.ts";
import { type Service, within } from "../../libs/runtime/service.ts";
import { BOARD_PATH, createBoard } from "./board.ts";
import { adminOnly, knownHostsOnly, requirePasswordOffLoopback, sameOriginWritesOnly } from "./guards.ts";
import { collectMetrics } from "./metrics.ts";

const MAX_BODY_BYTES = 64 * 1024;
const PROBE_WAIT_MS = 2_000;

async function answers(probe: Promise<unknown>): Promise<boolean> {
  return (
    (await within(PROBE_WAIT_MS, probe)) &&
    probe.then(
      () => true,
      () => false,
    )
  );
}

function createApp(engine: Engine, board: Hono): Hono {
  const app = new Hono();
  app.use(knownHostsOnly(engine.settings), sameOriginWritesOnly, bodyLimit({ maxSize: MAX_BODY_BYTES }));
  app.use(secureHeaders({ strictTransportSecurity: false }));
  app.get("/healthz", (c) => c.json({ ok: true }));
  app.get("/readyz", async (c) => {
    const [database, queue] = await Promise.all([
      answers(engine.pool.query("select")),
      answers(engine.queues.get("plan").isPaused()),
    ]);
    return c.json({ ok: database && queue, database, queue }, database && queue ? 200 : 503);
  });
  app.get("/metrics", async (c) => {
    const metrics = await collectMetrics(engine);
    return c.body(await metrics.metrics(), 200, { "content-type": metrics.contentType });
  });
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

export async function startServer(engine: Engine): Promise<Service & { url: string }> {
  const { host, port } = engine.settings;
  requirePasswordOffLoopback(engine.settings);
  const board = createBoard(engine);
  const server = createAdaptorServer({ fetch: createApp(engine, board.routes).fetch }) as Server;
  await once(server.listen(port, host), "listening").catch((error) => {
    throw new PermanentError(
      `Cannot listen on ${host}:${port} (${codeOf(error)}). Set PORT to a free port, or check HOST.`,
    );
  });
  const shownHost = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host.includes(":") ? `[${host}]` : host;
  return {
    url: `http://${shownHost}:${(server.address() as AddressInfo).port}`,
    async stop() {
      const closed = once(server.close(), "close");
      if (!(await within(PROBE_WAIT_MS, closed))) server.closeAllConnections();
      await board.stop();
    },
  };
}
