import { expect, onTestFinished, test } from "vitest";
import { DAY_MS } from "../../libs/base/formats/dates.ts";
import { dispatch, recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { startWorkers } from "../../workers/start-workers.ts";
import { ruling } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";

test("on the PostgreSQL queue, the job of a worker that died with its clock ahead is taken back", async () => {
  const fleet = await createFleet({ env: { MOISSON_JOB_LOCK_MS: "600", MOISSON_SWEEP_MS: "100" } });
  fleet.base("cass", day(1), [ruling(1)]);
  await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
  await dispatch(fleet.engine, "cass");
  const nextYear = Date.now() + 365 * DAY_MS;
  const taken = await fleet.sql(
    "update bullmq.job set state = 'active', lock_token = 'dead', locked_until_ms = $1 returning queue",
    [nextYear],
  );
  expect(taken).toEqual([{ queue: "plan" }]);
  await fleet.sql("insert into bullmq.meta (queue, field, value) values ('plan', 'stalled-check', $1)", [nextYear]);

  const workers = startWorkers(fleet.engine);
  onTestFinished(() => workers.stop());
  await expect.poll(() => fleet.count()).toBe(1);
});
