import { Hono } from "hono";
import { sharedWhileRunning, within } from "../../libs/base/runtime/service.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";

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

/** `/healthz`: the process is alive. `/readyz`: it can reach the database and the queues. */
export function createProbes(engine: Engine): Hono {
  // Anyone may ask, and these are the connections that loads use.
  const probe = sharedWhileRunning(() =>
    Promise.all([answers(engine.pool.query("select")), answers(engine.queues.get("plan").isPaused())]),
  );
  return new Hono()
    .get("/healthz", (c) => c.json({ ok: true }))
    .get("/readyz", async (c) => {
      const [database, queue] = await probe();
      return c.json({ ok: database && queue, database, queue }, database && queue ? 200 : 503);
    });
}
