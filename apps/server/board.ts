import { createBullBoard } from "@bull-board/api";
import { HonoAdapter } from "@bull-board/hono";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono, type MiddlewareHandler } from "hono";
import { z } from "zod";
import type { Service } from "../../libs/base/runtime/service.ts";
import { commandGroups } from "../../libs/engine/ledger/presence.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { PlanRequest } from "../../libs/engine/queue/jobs.ts";
import { Queues, STAGES, type Stage } from "../../libs/engine/queue/queues.ts";

import { BOARD_PATH } from "../web/paths.ts";
import { BoardAdapter } from "./board-adapter.ts";

export interface Board extends Service {
  routes: Hono;
  /** The queue groups that it shows. */
  groups(): Promise<Queues[]>;
}

const DESCRIPTIONS: Record<Stage, string> = {
  plan:
    'Asks each publisher what is new. Add {"source":"KEY"} to refresh, ' +
    'or {"source":"KEY","since":"2026-01-01"} to backfill.',
  download: "Fetches files into the cache, paced per host.",
  diff: "Parses each unit and writes it, in the publisher's order.",
  derive: "Brings counts up to date and ends the run.",
};

function adaptersOf(queues: Queues): BoardAdapter[] {
  return STAGES.map(
    (stage) =>
      new BoardAdapter(queues.get(stage), {
        description: queues.group ? "Served only by the command that made it." : DESCRIPTIONS[stage],
        delimiter: ".",
        readOnlyMode: queues.group !== "",
        jobDataSchema: stage === "plan" ? z.toJSONSchema(PlanRequest) : undefined,
      }),
  );
}

/** Bull Board's page would tell a font service about every visit, and hang where that service is out of reach. */
const withoutWebFonts: MiddlewareHandler = async (c, next) => {
  await next();
  if (!c.res.headers.get("content-type")?.startsWith("text/html")) return;
  c.res = new Response((await c.res.text()).replace(/<link[^<>]{0,300}https:\/\/fonts\.[^<>]{0,300}>/g, ""), c.res);
  c.res.headers.delete("content-length");
};

/** Bull Board over the fleet's queues and those of the latest commands. */
export function createBoard(engine: Engine): Board {
  const serverAdapter = new HonoAdapter(serveStatic).setBasePath(BOARD_PATH);
  const fleet = adaptersOf(engine.queues);
  const board = createBullBoard({ queues: fleet, serverAdapter, options: { uiConfig: { boardTitle: "Moisson" } } });
  const commands = new Map<string, Queues>();

  async function showCommands(): Promise<void> {
    const names = (await commandGroups(engine.pool)).map(({ name }) => name);
    if (names.length === commands.size && names.every((name) => commands.has(name))) return;
    for (const [name, queues] of commands) if (!names.includes(name) && commands.delete(name)) void queues.close();
    for (const name of names)
      if (!commands.has(name)) commands.set(name, new Queues(engine.queues.backend, name, engine.log));
    board.replaceQueues([...fleet, ...[...commands.values()].flatMap(adaptersOf)]);
  }

  const routes = new Hono()
    .use("/api/*", async (_c, next) => {
      // The fleet's queues are still worth showing when the database is down.
      await showCommands().catch(() => {});
      await next();
    })
    .use(withoutWebFonts)
    .route("/", serverAdapter.registerPlugin());
  return {
    routes,
    groups: () => showCommands().then(() => [engine.queues, ...commands.values()]),
    stop: async () => void (await Promise.all([...commands.values()].map((queues) => queues.close()))),
  };
}
