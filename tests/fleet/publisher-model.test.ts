import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY_MS } from "../../libs/base/formats/dates.ts";
import { resetSource } from "../../libs/engine/operations/cancel-and-reset.ts";
import { etagOf } from "../../libs/feeds/stand-ins/stand-in.ts";
import { stampOf } from "../../libs/packs/fr/demo/dila-files.ts";
import { ruling } from "../support/decisions.ts";
import { createFleet } from "../support/fleet.ts";
import { csvNotes, csvOf, titles, withWrongClock } from "../support/notes.ts";

const SERIALS = ["1", "2", "3", "4"];
const FIRST_DAY = Date.now() - 30 * DAY_MS;

const texts = fc.dictionary(fc.constantFrom(...SERIALS), fc.constantFrom("x", "y", "z"), { minKeys: 1 });
const step = fc.record({
  action: fc.constantFrom("diff", "diff", "base", "republish", "republish", "withdraw", "misdated diff", "nothing"),
  content: fc.record({ texts, deleted: fc.subarray(SERIALS) }),
  which: fc.nat(9),
  clockOffset: fc.constantFrom(0, 0, 0, DAY_MS / 24, -DAY_MS / 24, 400 * DAY_MS),
});

/** What someone would get who loaded the archives on offer, in the order in which they were published. */
function offeredTexts(archives) {
  let held = {};
  for (const { isBase, texts, deleted } of archives) {
    const kept = isBase ? [] : Object.entries(held).filter(([serial]) => !deleted.includes(serial));
    held = { ...Object.fromEntries(kept), ...texts };
  }
  return held;
}

test("through reverts, republished names, withdrawals and wrong clocks, the copy is what is on offer", {
  timeout: 300_000,
}, async () => {
  const fleet = await createFleet({ sources: [csvNotes()] });
  let table = Buffer.alloc(0);
  fleet.standIn.intercept = ({ url }, response) =>
    url.includes("NOTES") && response.writeHead(200, { etag: etagOf(table) }).end(table);
  function publish({ isBase, stamp, texts, deleted }) {
    const members = Object.entries(texts).map(([serial, text]) => ruling(Number(serial), text));
    const paths = deleted.map((serial) => ruling(Number(serial)).path);
    const { name } = isBase ? fleet.base("cass", stamp, members) : fleet.diff("cass", stamp, members, paths);
    return { name, isBase, stamp, texts, deleted };
  }

  async function play(first, tables, steps) {
    fleet.standIn.withdrawAll();
    for (const key of ["cass", "notes"])
      await resetSource(fleet.engine, fleet.engine.registry.get(key), new AbortController().signal);
    const archives = [publish({ isBase: true, stamp: stampOf(new Date(FIRST_DAY)), texts: first, deleted: [] })];
    for (const [index, { action, content, which, clockOffset }] of steps.entries()) {
      const day = index + 1 + (action === "misdated diff" ? 9_000 : 0);
      const chosen = which % archives.length;
      if (action === "republish") archives[chosen] = publish({ ...archives[chosen], ...content });
      else if (action === "withdraw" && archives.length > 1) fleet.standIn.withdraw("cass", archives.pop().name);
      else if (action !== "withdraw" && action !== "nothing")
        archives.push(
          publish({ ...content, isBase: action === "base", stamp: stampOf(new Date(FIRST_DAY + day * DAY_MS)) }),
        );
      const served = tables[which % tables.length];
      table = Buffer.from(csvOf(served));

      const reports = await withWrongClock(clockOffset, () => Promise.all([fleet.sync("cass"), fleet.sync("notes")]));
      const stored = Object.fromEntries(
        (await fleet.sql("select right(id, 8)::int as serial, body from corpus.documents where source = 'cass'")).map(
          Object.values,
        ),
      );
      expect([reports.map(({ error }) => error), stored, await titles(fleet)]).toEqual([
        [null, null],
        offeredTexts(archives),
        served,
      ]);
    }
  }

  const tables = fc.array(texts, { minLength: 3, maxLength: 3 });
  await fc.assert(fc.asyncProperty(texts, tables, fc.array(step, { minLength: 7, maxLength: 9 }), play), {
    seed: 2026,
    numRuns: Number(process.env.TEST_MODEL_RUNS ?? 10),
    endOnFailure: true,
  });
});
