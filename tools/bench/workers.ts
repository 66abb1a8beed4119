import { fork } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { readSettings } from "../../libs/base/config/settings.ts";
import { selectOne } from "../../libs/base/db/pool.ts";
import { countWorkers } from "../../libs/engine/ledger/presence.ts";
import { dispatch, recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { migrateAll } from "../../libs/engine/queue/database.ts";
import { settingPrefix } from "../../libs/engine/registry/registry.ts";
import { StandIn } from "../../libs/feeds/stand-ins/stand-in.ts";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { baseArchive } from "../../libs/packs/fr/demo/dila-files.ts";
import { endProcess, findOnPath, startRedis } from "../chaos/servers.ts";
import type { Figures } from "./figures.ts";
import { check, type Rig, scriptPath } from "./rig.ts";
import { engineOfSmallSources, SOURCE_KEYS } from "./small-sources.ts";

const ANSWER_MS = 2_000;
const DECISIONS_PER_SOURCE = 5;

async function timeFleet(rig: Rig, addresses: Record<string, string>, workers: number): Promise<number> {
  const redis = findOnPath("redis-server") ? await startRedis() : undefined;
  const url = await rig.newDatabase();
  const folder = join(rig.folder, `fleet-${new URL(url).pathname.slice(1)}`);
  const env = {
    ...addresses,
    DATABASE_URL: url,
    REDIS_URL: redis?.url,
    MOISSON_DATA_DIR: folder,
    MOISSON_LOG_LEVEL: "warn",
  };
  await migrateAll(url, readSettings(env));
  const engine = engineOfSmallSources(env);
  const children = Array.from({ length: workers }, () => fork(scriptPath("./small-sources-worker.js"), { env }));
  const count = async (sql: string): Promise<number> =>
    (await selectOne<{ count: number }>(engine.pool, `select count(*) from ${sql}`)).count;
  try {
    while ((await countWorkers(engine.pool)) < workers) await sleep(100);
    const startedAt = performance.now();
    for (const source of SOURCE_KEYS) {
      await recordRequest(engine, { source, lane: "refresh" });
      await dispatch(engine, source);
    }
    const signal = AbortSignal.timeout(SOURCE_KEYS.length * ANSWER_MS);
    while ((await count("ingest.runs where finished_at is null")) > 0) await sleep(100, undefined, { signal });
    const seconds = (performance.now() - startedAt) / 1000;
    check("Documents of the fleet", await count("corpus.documents"), SOURCE_KEYS.length * DECISIONS_PER_SOURCE);
    return seconds;
  } finally {
    await Promise.all(children.map((child) => endProcess(child)));
    await engine.close();
    await Promise.all([redis?.stop(), rig.drop(url)]);
  }
}

/** From the first request to the last derive, with the workers already up. Every listing and every file takes 2 s. */
export async function benchWorkers(rig: Rig, figures: Figures, rounds: number, sizes: number[]): Promise<void> {
  const standIn = await StandIn.start(ANSWER_MS);
  const addresses = SOURCE_KEYS.map((key, index) => {
    const members = Array.from({ length: DECISIONS_PER_SOURCE }, (_, serial) =>
      decisionFile("cass", index * DECISIONS_PER_SOURCE + serial),
    );
    const { name, file } = baseArchive("cass", "20260101-000000", members);
    standIn.publish(key, name, file);
    return [`${settingPrefix(key)}_URL`, standIn.urlOf(key)];
  });
  try {
    for (let round = 0; round < rounds; round++)
      for (const workers of sizes)
        figures.add(`${workers} workers (s)`, await timeFleet(rig, Object.fromEntries(addresses), workers));
  } finally {
    await standIn.stop();
  }
}
