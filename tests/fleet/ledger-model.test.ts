import fc from "fast-check";
import { expect, test } from "vitest";
import { inTransaction } from "../../libs/base/db/transaction.ts";
import { loadsOfRun } from "../../libs/engine/ledger/loads.ts";
import { finishRuns, startDeriving } from "../../libs/engine/ledger/runs.ts";
import { settleHolds } from "../../libs/engine/operations/operator-actions.ts";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { loadShard } from "../../libs/engine/pipeline/load-shard.ts";
import { planRun } from "../../libs/engine/pipeline/plan-run.ts";
import { redefine } from "../support/decisions.ts";
import { createFleet } from "../support/fleet.ts";

const KEYS = ["left", "right"];
const IDS = ["fr.a", "fr.b", "fr.c", "fr.d"];
const UNITS = 5;

const unit = fc.record({
  mode: fc.constantFrom("delta", "delta", "snapshot"),
  texts: fc.dictionary(fc.constantFrom(...IDS), fc.constantFrom("x", "y", "z")),
  deleted: fc.subarray(IDS),
});
const history = fc.array(unit, { minLength: UNITS, maxLength: UNITS });
const step = fc.record({
  action: fc.constantFrom("publish", "publish and refresh", "publish and backfill"),
  key: fc.constantFrom(...KEYS),
  index: fc.nat(UNITS - 1),
  crashAfter: fc.option(fc.nat(3)),
});

/** The model: apply the units that have been loaded, oldest first. Of two sources' copies the newer shows, then the left one. */
function expectedDocuments(histories, loaded) {
  const shown = new Map();
  for (const key of KEYS) {
    const held = new Map();
    for (const [index, { mode, texts, deleted }] of histories[key].entries()) {
      if (!loaded[key].has(index)) continue;
      for (const id of mode === "snapshot" ? IDS : deleted) held.delete(id);
      for (const [id, body] of Object.entries(texts))
        held.set(id, { index, row: { id, source: key, body, edge: body } });
    }
    for (const [id, copy] of held) if (!(shown.get(id)?.index >= copy.index)) shown.set(id, copy);
  }
  return IDS.flatMap((id) => shown.get(id)?.row ?? []);
}

function modelSource(key, world) {
  return redefine("cass", {
    key,
    idSpace: { name: "shared", precedence: KEYS.indexOf(key) },
    feed: {
      format: "In memory",
      address: "https://model.invalid/",
      list: async () => ({
        units: [...world.published[key]].map((index) => ({
          key: String(index),
          mode: world.histories[key][index].mode,
          version: new Date(Date.UTC(2026, 0, index + 1)),
          period: { start: "2026-01-01", end: "2026-01-01" },
        })),
      }),
      async *readFile() {},
      async *readPages({ unit, resumeToken }) {
        const { mode, texts, deleted } = world.histories[key][Number(unit.key)];
        const items = [
          ...(mode === "delta" ? deleted : []).map((id) => ({ type: "deletion", id })),
          ...Object.entries(texts).map(([id, text]) => ({ type: "entry", name: id, id, bytes: Buffer.from(text) })),
        ];
        for (let page = Number(resumeToken ?? 0); page < items.length; page++) {
          if (world.pagesBeforeCrash-- === 0) throw new Error("crash");
          yield* [items[page], { type: "page", token: String(page + 1) }];
        }
      },
    },
    parser: {
      version: 1,
      parse: ({ id, bytes }) => ({
        id,
        kind: "decision",
        body: String(bytes),
        tags: { type: "judgment", content_quality: "native_raw" },
        edges: [{ source_id: id, target_id: null, kind: "cites", reference: String(bytes) }],
      }),
    },
  });
}

test("whatever the order of listings, replays, backfills and crashes, the corpus is what the model says", async () => {
  const world = {};
  const fleet = await createFleet({ sources: KEYS.map((key) => modelSource(key, world)) });
  const { engine } = fleet;
  const { signal } = new AbortController();
  const job = { signal, stopping: signal, progress() {} };

  async function carryOut(request) {
    const source = engine.registry.get(request.source);
    const run = await recordRequest(engine, request);
    await planRun(engine, source, run, signal);
    for (const load of await loadsOfRun(engine.pool, run.id)) {
      await loadShard(engine, source, load, 0, job).catch((error) => {
        if (error.message !== "crash") throw error;
        return loadShard(engine, source, load, 0, job);
      });
    }
    await inTransaction(engine.pool, (tx) => startDeriving(tx, run.id, null).then(() => finishRuns(tx, [run.id])));
    // An empty snapshot's deletions wait for an operator. No other hold is approved, so a wrong one fails the test.
    const isEmptySnapshot = ({ unit }) =>
      unit.mode === "snapshot" && Object.keys(world.histories[source.key][Number(unit.key)].texts).length === 0;
    if ((await loadsOfRun(engine.pool, run.id)).some(isEmptySnapshot)) await settleHolds(engine, source, "approve");
  }

  const tables = [
    "corpus.documents",
    "corpus.edges",
    ...["loads", "units", "runs", "cursors", "snapshots", "records", "spare_copies"].map((name) => `ingest.${name}`),
  ];
  const property = fc.asyncProperty(
    fc.record({ left: history, right: history }),
    fc.array(step, { minLength: 6, maxLength: 12 }),
    async (histories, steps) => {
      await fleet.sql(tables.map((table) => `delete from ${table}`).join(";"));
      Object.assign(world, { histories, published: { left: new Set(), right: new Set() } });
      const loaded = { left: new Set(), right: new Set() };
      const cursors = { left: null, right: null };
      for (const { action, key, index, crashAfter } of steps) {
        world.published[key].add(index);
        world.pagesBeforeCrash = crashAfter ?? -1;
        if (action === "publish and refresh") {
          await carryOut({ source: key, lane: "refresh" });
          for (const listed of world.published[key]) loaded[key].add(listed);
          cursors[key] = String(Math.max(...world.published[key]));
        } else if (action === "publish and backfill") {
          await carryOut({ source: key, lane: "backfill", unitKey: String(index) });
          loaded[key].add(index);
        }
        const stored = await fleet.sql(
          "select d.id, source, body, reference as edge from corpus.documents d full join corpus.edges e on asserted_by = d.id order by 1",
        );
        expect(stored).toEqual(expectedDocuments(histories, loaded));
        expect(await fleet.cursor(key)).toBe(cursors[key]);
      }
    },
  );
  await fc.assert(property, { seed: 2026, numRuns: 40, endOnFailure: true });
});
