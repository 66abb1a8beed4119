import { type Context, Hono } from "hono";
import type { Source } from "../../../libs/contract/define-source.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import type { Queues } from "../../../libs/engine/queue/queues.ts";
import { NotFound, pathPart } from "../requests.ts";
import { act } from "./actions.tsx";
import { backfillPage } from "./backfill.tsx";
import { deletionsPage } from "./deletions.tsx";
import { overviewPage } from "./overview.tsx";
import { probePage } from "./probe.tsx";
import { rejectBytes, rejectPage, rejectsPage } from "./rejects.tsx";
import { resetPage } from "./reset.tsx";
import { sourcePage } from "./source.tsx";
import { unitsPage } from "./units.tsx";
import { verifyPage } from "./verify.tsx";

export function createConsole(engine: Engine, queueGroups: () => Promise<Queues[]>): Hono {
  const onSource =
    (handle: (c: Context, engine: Engine, source: Source) => Promise<Response>) =>
    (c: Context): Promise<Response> => {
      const source = engine.registry.find(pathPart(c, "key"));
      if (!source) throw new NotFound("There is no source with that key. The console lists them.");
      return handle(c, engine, source);
    };
  return new Hono()
    .get("/", (c) => overviewPage(c, engine))
    .get(
      "/sources/:key",
      onSource((c, _engine, source) => sourcePage(c, engine, source, queueGroups)),
    )
    .get("/sources/:key/units", onSource(unitsPage))
    .get("/sources/:key/rejects", onSource(rejectsPage))
    .get("/sources/:key/rejects/:id{[1-9]\\d*}", onSource(rejectPage))
    .get("/sources/:key/rejects/:id{[1-9]\\d*}/bytes", onSource(rejectBytes))
    .get("/sources/:key/backfill", onSource(backfillPage))
    .get("/sources/:key/probe", onSource(probePage))
    .get("/sources/:key/verify", onSource(verifyPage))
    .get("/sources/:key/reset", onSource(resetPage))
    .get("/sources/:key/deletions", onSource(deletionsPage))
    .post("/sources/:key/:action", onSource(act));
}
