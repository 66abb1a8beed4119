import { expect, test } from "vitest";
import { reindexAndSettle } from "../../libs/stores/corpus/derive.ts";
import { launch, moisson } from "../support/cli.ts";
import { idOf, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";

/** Its corpus is as the first analyser left it, and has lost the citation of ruling 1. */
async function upgraded(count) {
  const fleet = await createFleet();
  const members = [
    ruling(1, "Vu l'article 9 du code civil."),
    ruling(2, "La loi."),
    ...rulings(3, count, "Les loyers."),
  ];
  fleet.base("cass", day(1), members);
  await fleet.sync("cass");
  const state = () =>
    fleet.sql(`select id, content_fts::text, aliases, array(select target_alias from corpus.edges where asserted_by = d.id order by 1) as cited
      from corpus.documents d order by id`);
  const fresh = await state();
  await fleet.sql(`update corpus.documents
      set content_fts = array_to_tsvector(array_remove(corpus.first_terms('fr', body), null));
    delete from corpus.edges where asserted_by = '${idOf(1)}' and properties->>'extraction' = 'text_extracted';
    update ingest.records set analyser_version = 1;
    insert into corpus.old_terms values (1);
    truncate ingest.journal`);
  const found = (query) => fleet.count(`corpus.documents where content_fts @@ corpus.query('fr', '${query}')`);
  return { fleet, fresh, state, found };
}

test("it resumes, searches go on meanwhile, and it ends as a fresh load would, with no download", async () => {
  const { fleet, fresh, state, found } = await upgraded(250);
  expect([await found("loyers"), (await fleet.status("cass")).advice.join()]).toEqual([
    248,
    expect.stringContaining("moisson reindex"),
  ]);
  const stopped = new AbortController();
  const context = { ...fleet.engine.options, pool: fleet.engine.pool };
  expect(await reindexAndSettle(context, { signal: stopped.signal, onBatch: () => stopped.abort() })).toEqual({
    cass: 200,
  });
  const midway = JSON.parse((await moisson(["search", "loyers", "--json"], fleet.env)).stdout);
  expect(midway).toMatchObject({ total: 248, notes: [expect.stringContaining("being rebuilt")] });

  expect(await moisson(["reindex"], fleet.env)).toMatchObject({ code: 0, stdout: "cass: 50 records reindexed\n" });
  expect(await state()).toEqual(fresh);
  expect([await found("loyer"), await found("loi"), (await fleet.status("cass")).outdated]).toEqual([248, 1, 0]);
  expect([await fleet.count("corpus.old_terms"), fleet.downloads().length]).toEqual([0, 1]);
  expect(await fleet.sql("select distinct unnest(ids) as id from ingest.journal")).toEqual([{ id: idOf(1) }]);
  expect((await moisson(["reindex"], fleet.env)).stdout).toContain("up to date");
  expect(JSON.parse((await moisson(["reindex", "cass", "--all", "--json"], fleet.env)).stdout).reindexed).toEqual({
    cass: 250,
  });
});

test.each([
  ["a sync with nothing new", (fleet) => fleet.sync("cass")],
  ["a worker", (fleet) => void launch(["worker"], fleet.env)],
])("%s starts it", async (_name, start) => {
  const { fleet, fresh, state } = await upgraded(5);
  await start(fleet);
  await expect.poll(() => fleet.count("corpus.old_terms")).toBe(0);
  expect(await state()).toEqual(fresh);
});
