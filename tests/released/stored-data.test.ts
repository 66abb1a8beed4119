import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildOf, isOutOfReach, RELEASES, TODAY } from "./builds.ts";
import { Installation } from "./installation.ts";
import { HELD, LARGE_BASE, startPublishers } from "./publishers.ts";

const SETUP_LIMIT_MS = 600_000;
const IN_BATCHES = { MOISSON_LARGE_SNAPSHOT_BYTES: "1", MOISSON_BATCH_ROWS: "20", MOISSON_SHARDS: "2" };
const GATE = 20_260_001;

const OWN_VIEWS = `
  create schema mine;
  create view mine.documents as select * from corpus.documents;
  create view mine.edges as select * from corpus.edges;
  create view mine.figures as select * from raw.ssb_08764;
  create view mine.gaps as select * from api_v1.coverage_gap_barnefattigdom;
  create view mine.loads as select * from ingest.loads`;

/** Heartbeats and pacing are no data, and the catalogue describes the installed build. */
const PASSING = /^ingest\.(migrations|workers|progress|hosts|queue_groups)$|\.meta_/;

/** These grow with the shipped definitions, so their earlier rows are looked for by the columns that are no description. */
const DESCRIBING = {
  "ingest.catalogue": "kind, name",
  "marts.mart_meta_dimensions": "source_id, code, column_name, cardinality, examples",
  "marts.mart_meta_endpoints": "endpoint, layer, row_count, rows_left_out, built_at",
  "marts.mart_meta_sources": "source_id, raw_table, last_success_at, upstream_updated_at, run_count, row_count",
};

/** Every table and view, with the columns that it has now. */
async function relationsOf(user) {
  const relations = await user.sql(
    `select format('%I.%I', table_schema, table_name) as name, string_agg(quote_ident(column_name), ', ') as columns
     from information_schema.columns
     where table_schema in ('corpus', 'ingest', 'raw', 'marts', 'private_marts', 'api_v1', 'mine')
     group by 1`,
  );
  return relations.filter(({ name }) => !PASSING.test(name));
}

async function contentsOf(user, relations) {
  const contents = {};
  for (const { name, columns } of relations) {
    const rows = await user.sql(
      `select to_jsonb(picked)::text as row from (select ${DESCRIBING[name] ?? columns} from ${name}) as picked`,
    );
    // The catalogue's digest is a fingerprint of the installed build's definitions.
    const isData = (row) => name !== "ingest.catalogue" || JSON.parse(row).kind !== "digest";
    contents[name] = rows
      .map(({ row }) => row)
      .filter(isData)
      .sort();
  }
  return contents;
}

/** A trigger stops the load at a known checkpoint, so the kill never depends on timing. */
async function killMidLoad(user, key) {
  await user.sql(`
    select pg_advisory_lock(${GATE});
    create function public.gate() returns trigger language plpgsql
      as 'begin perform pg_advisory_xact_lock(${GATE}); return new; end';
    create trigger gate before update on ingest.checkpoints
      for each row when (new.position > ${LARGE_BASE / 2}) execute function public.gate()`);
  const sync = user.launch(["sync", key], IN_BATCHES);
  const waiting = `select pid from pg_locks where locktype = 'advisory' and objid = ${GATE} and not granted`;
  let failure: Error | undefined;
  void sync.ended.then(({ stdout, stderr }) => (failure = new Error(`The load met no gate.\n${stdout}${stderr}`)));
  while ((await user.sql(waiting)).length === 0) {
    if (failure) throw failure;
    await user.sql("select pg_sleep(0.05)");
  }
  await sync.stop("SIGKILL");
  await user.sql(`select pg_advisory_unlock(${GATE})`);
  await user.sql("drop function public.gate cascade");
}

for (const release of RELEASES) {
  // The tests tell one story, in order.
  describe.skipIf(isOutOfReach(release))(`what format ${release.format} stored`, () => {
    let user: Installation;
    let publishers: Awaited<ReturnType<typeof startPublishers>>;
    let [build, relations, before, exported, reject] = ["", [], {}, [], {}];
    const count = async (rows) => Number((await user.sql(`select count(*) from ${rows}`))[0].count);
    const documentsOf = (key) => count(`mine.documents where source = '${key}'`);

    beforeAll(async () => {
      build = await buildOf(release);
      publishers = await startPublishers();
      user = await Installation.create(publishers.env);
      await user.install(build);
      await user.openDatabase();
      await user.run("sync", ...publishers.keys);
      await user.sql(OWN_VIEWS);
      await killMidLoad(user, "jade");
      exported = await user.jsonLines("export");
      reject = (await user.sql("select id, convert_from(bytes, 'UTF8') as text from ingest.rejects"))[0];
      relations = await relationsOf(user);
      before = await contentsOf(user, relations);
      await user.closeDatabase();

      publishers.downloads.length = 0;
      await user.install(TODAY);
      await user.openDatabase();
    }, SETUP_LIMIT_MS);

    afterAll(async () => {
      await user?.remove();
      await publishers?.stop();
    });

    test("its migrations are the same, byte for byte, and new ones come after them", async () => {
      const [released, today] = await Promise.all([build, TODAY].map((root) => readdir(join(root, "migrations"))));
      expect(today.sort().slice(0, released.length)).toEqual(released.sort());
      for (const name of released) {
        const read = (root) => readFile(join(root, "migrations", name), "latin1");
        expect(await read(TODAY), name).toBe(await read(build));
      }
    });

    test("every row of every table and view is there, unchanged", async () => {
      const filled = Object.keys(before).filter((name) => before[name].length > 0);
      expect(filled).toEqual(
        expect.arrayContaining([
          ...["documents", "edges", "figures", "gaps", "loads"].map((name) => `mine.${name}`),
          ...["checkpoints", "deletions", "rejects", "journal_marks"].map((name) => `ingest.${name}`),
          expect.stringMatching(/^marts\./),
        ]),
      );
      const after = await contentsOf(user, relations);
      for (const { name } of relations)
        expect.soft(after[name], name).toEqual(DESCRIBING[name] ? expect.arrayContaining(before[name]) : before[name]);
    });

    test("the export gives the same documents, and a reject its bytes", async () => {
      const documents = (lines) => lines.slice(0, -1).sort((a, b) => a.id.localeCompare(b.id));
      expect(documents(await user.jsonLines("export"))).toMatchObject(documents(exported));
      expect(await user.run("rejects", "--show", reject.id)).toBe(reject.text);
    });

    test("the killed load goes on from its checkpoints", async () => {
      const written = await documentsOf("jade");
      expect(written).toBeGreaterThan(0);
      expect(written).toBeLessThan(LARGE_BASE);
      expect(await user.launch(["sync", "jade"], IN_BATCHES).ended).toMatchObject({ code: 0 });
      // A load that began again would find its first rows unchanged.
      expect(await user.sql("select tally from ingest.loads where source = 'jade'")).toMatchObject([
        { tally: { read: LARGE_BASE, inserted: LARGE_BASE, unchanged: 0 } },
      ]);
      expect(await documentsOf("jade")).toBe(LARGE_BASE);
    });

    test("that run has built the indexes which the upgrade left to it", async () => {
      const built = await count("pg_indexes where indexname in ('documents_telling_terms', 'records_by_scope')");
      expect([built, await count("ingest.late_indexes")]).toEqual([2, 0]);
    });

    test("the held deletions still wait, and can be approved", async () => {
      expect((await user.json("status", "cnil")).sources).toMatchObject([{ heldDeletions: HELD }]);
      const held = await documentsOf("cnil");
      await user.run("approve", "cnil");
      expect(await documentsOf("cnil")).toBe(held - HELD);
    });

    test("a refresh downloads and writes only what is new", async () => {
      const news = publishers.publishNews();
      const { sources } = await user.json("sync", ...publishers.keys);
      expect(publishers.downloads).toEqual([news]);
      expect(sources.filter(({ inserted, updated, deleted }) => inserted + updated + deleted > 0)).toMatchObject([
        { source: "cass", inserted: 2, updated: 1, deleted: 1 },
      ]);
      const { sources: statuses } = await user.json("status", "--check");
      expect(statuses.map(({ source, health, rejects }) => [source, health, rejects])).toEqual(
        [...publishers.keys, "jade"].sort().map((key) => [key, "healthy", 0]),
      );
    });

    test("the export token brings a mirror up to date", async () => {
      const apply = (lines) => {
        const mirror = new Map();
        for (const line of lines) {
          if (line.type === "document") mirror.set(line.id, [line.title, line.body, line.edges.length]);
          else mirror.delete(line.id);
        }
        return mirror;
      };
      const changes = await user.jsonLines("export", "--since", exported.at(-1).token);
      expect(apply([...exported, ...changes])).toEqual(apply(await user.jsonLines("export")));
      expect(changes.filter(({ type }) => type === "deletion")).toHaveLength(HELD + 1);
      expect(changes.filter(({ source }) => source === "legi")).toEqual([]);
    });

    test("the user's views outlive the refresh, and search finds old and new rows", async () => {
      const views = relations.filter(({ name }) => name.startsWith("mine."));
      const after = await contentsOf(user, views);
      for (const name of ["mine.figures", "mine.gaps"]) expect(after[name]).toHaveLength(before[name].length);
      expect(after["mine.loads"].length).toBeGreaterThan(before["mine.loads"].length);
      const { hits } = await user.json("search", "dragon", "--tag", "source=cass");
      expect(hits.map(({ id }) => id)).toContain(publishers.idOf("cass", 7));
      expect((await user.json("search", "rectifiée")).hits).toMatchObject([{ id: publishers.idOf("cass", 1) }]);
    });
  });
}
