import { expect, onTestFinished, test, vi } from "vitest";
import { openPool, openSession } from "../../libs/base/db/pool.ts";
import { keepGoing } from "../../libs/base/runtime/keep-going.ts";
import { createEngine } from "../../libs/compose.ts";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { startWorkers } from "../../workers/start-workers.ts";
import { launch } from "../support/cli.ts";
import { ruling } from "../support/decisions.ts";
import { createDatabase, createFleet, day, gateWrites, onBothBackends } from "../support/fleet.ts";
import { PGBOUNCER, startPgBouncer, startRelay } from "../support/relays.ts";

async function session(url) {
  const opened = await openSession(url);
  onTestFinished(() => opened.end());
  return opened;
}

const canLock = async (db, key) => (await db.query("select pg_try_advisory_xact_lock($1) as ok", [key])).rows[0].ok;

test("a muted connection fails, whatever it was doing, and the server lets go of its locks", async () => {
  const url = await createDatabase();
  const [relay, direct] = [await startRelay(url), await session(url)];
  const [asking, idle, ending] = [await session(relay.url), await session(relay.url), await session(relay.url)];
  await asking.query("begin; select pg_advisory_xact_lock(1)");
  await idle.query("select pg_advisory_lock(2)");
  await ending.query("select pg_advisory_lock(3)");
  const idleError = new Promise((resolve) => idle.once("error", resolve));
  relay.mute();

  await Promise.all([expect(asking.query("commit")).rejects.toThrow("is not working on it"), ending.end()]);
  expect((await idleError).message).toContain("was silent");
  for (const key of [1, 2, 3]) await expect.poll(() => canLock(direct, key)).toBe(true);
});

test("a connection that ends on our side only leaves no lock behind", async () => {
  const url = await createDatabase();
  const [relay, direct] = [await startRelay(url), await session(url)];
  await (await session(relay.url)).query("select pg_advisory_lock(1)");
  expect(await canLock(direct, 1)).toBe(false);
  relay.dropClients();
  await expect.poll(() => canLock(direct, 1)).toBe(true);
});

test("a statement fails in the end if no new connection is answered either", async () => {
  const relay = await startRelay(await createDatabase());
  const muted = await session(relay.url);
  relay.isTakingNew = false;
  relay.mute();
  await expect(muted.query("select")).rejects.toThrow("takes no new one");
});

test("a long statement, a long wait for a lock and a pause in a transaction are left alone", async () => {
  const url = await createDatabase();
  const [holder, waiter, pausing] = [await session(url), await session(url), await session(url)];
  await holder.query("select pg_advisory_lock(1)");
  await pausing.query("begin");
  await Promise.all([
    waiter.query("select pg_advisory_lock(1)"),
    holder.query("select pg_sleep(10); select pg_advisory_unlock(1)"),
  ]);
  expect((await pausing.query("commit")).command).toBe("COMMIT");
});

test.skipIf(!PGBOUNCER)("behind PgBouncer, a process that now serves another client is not ended", async () => {
  const pooled = await startPgBouncer(await createDatabase());
  const relay = await startRelay(pooled);
  const lost = await session(relay.url);
  const pidOf = async (db) => (await db.query("select pg_backend_pid() as pid")).rows[0].pid;
  const pid = await pidOf(lost);
  // PgBouncer hears the goodbye and takes its process back. Our side only sees the connection break.
  lost.connection.stream.write(Buffer.from("X\0\0\0\x04"));
  await new Promise((resolve) => lost.once("end", resolve));
  const heirs = [];
  while (!heirs.length || (await pidOf(heirs.at(-1))) !== pid) heirs.push(await session(pooled));
  await heirs.at(-1).query("select pg_sleep(10)");
  expect(await pidOf(heirs.at(-1))).toBe(pid);
});

test.skipIf(!PGBOUNCER)("a pooler with no connection to spare does not cost a long statement", async () => {
  const pool = openPool(await startPgBouncer(await createDatabase(), "default_pool_size = 1"));
  onTestFinished(() => pool.end());
  expect((await pool.query("select pg_sleep(12)")).rowCount).toBe(1);
});

onBothBackends("when every connection goes silent in the middle of a write", (backend) => {
  const env = { MOISSON_JOB_LOCK_MS: "3000", MOISSON_MAX_ATTEMPTS: "5" };

  test("the fleet carries on", async () => {
    const fleet = await createFleet({ backend, env });
    const database = await startRelay(fleet.env.DATABASE_URL);
    const redis = fleet.env.REDIS_URL && (await startRelay(fleet.env.REDIS_URL));
    const { options, settings } = fleet.engine;
    const engine = createEngine({
      ...options,
      databaseUrl: database.url,
      settings: { ...settings, redisUrl: redis?.url },
    });
    const workers = startWorkers(engine);
    onTestFinished(() => workers.stop().then(() => engine.close()));
    fleet.base("cass", day(1), [ruling(1)]);
    const gate = await gateWrites(fleet, "corpus.documents");
    await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
    await expect.poll(gate.waiting).toHaveLength(1);

    database.mute();
    redis?.mute();
    await gate.open();
    await expect.poll(() => fleet.sql("select state from ingest.runs")).toEqual([{ state: "succeeded" }]);
    expect(await fleet.count()).toBe(1);
  });

  test("a sync ends well", async () => {
    const fleet = await createFleet({ backend, env });
    const relay = await startRelay(fleet.env.DATABASE_URL);
    fleet.base("cass", day(1), [ruling(1)]);
    const gate = await gateWrites(fleet, "corpus.documents");
    const sync = launch(["sync", "cass"], { ...fleet.env, DATABASE_URL: relay.url });
    await expect.poll(gate.waiting).toHaveLength(1);

    relay.mute();
    await gate.open();
    expect(await sync.ended).toMatchObject({ code: 0 });
    expect(await fleet.count()).toBe(1);
  });
});

test("a periodic task that hangs is reported and begun again", async () => {
  const task = vi
    .fn()
    .mockReturnValueOnce(new Promise(() => {}))
    .mockResolvedValue(undefined);
  const onError = vi.fn();
  const loop = keepGoing(1, task, onError, 200);
  await expect.poll(() => task.mock.calls.length).toBeGreaterThan(2);
  await loop.stop();
  expect(onError.mock.calls.map(([error]) => error.message)).toEqual([expect.stringContaining("is begun again")]);
});
