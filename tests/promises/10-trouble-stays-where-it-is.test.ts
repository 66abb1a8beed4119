import { describe, expect, test } from "vitest";
import { retryRejects } from "../../libs/engine/operations/operator-actions.ts";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { serveApi } from "../support/api-stand-in.ts";
import { scratchFile } from "../support/basics.ts";
import { launch, moisson } from "../support/cli.ts";
import { IN_BATCHES, idOf, ruling, rulings, serials } from "../support/decisions.ts";
import { createFleet, day, onBothBackends, refuseWrites } from "../support/fleet.ts";
import { apiNotes, noteOf, titles } from "../support/notes.ts";

const rejects = (fleet) => fleet.sql("select record_id as id, kind, reason from ingest.rejects order by 1");
const serveRecords = (fleet, texts) =>
  serveApi(fleet, () => [200, { records: texts.map((text, id) => ({ id, text })) }]);
const pageOf = (query, last) => {
  const id = Number(query.get("after"));
  return [200, { records: [{ id, text: "x" }], next: id < last ? id + 1 : null }];
};

/** Paged sources whose parser kills the process on the text "fatal". */
function configWithFatalRecords(...keys) {
  const { feed: _feed, parser: _parser, ...facts } = apiNotes();
  const code = `import { pagedApi, z } from "moisson";
    const api = { address: "https://harbour.example/", cursorParameter: "after", page: z.object({ records: z.array(z.any()) }) };
    async function loopAfterAwait() {
      await null;
      for (;;);
    }
    function parse({ id, bytes }) {
      const title = JSON.parse(bytes).text;
      if (title === "fatal") process.kill(process.pid, "SIGKILL");
      if (title === "endless") return loopAfterAwait();
      return { id, kind: "notice", title, tags: { type: "notice", content_quality: "native_raw" } };
    }
    const sourceOf = (key) => ({
      ...${JSON.stringify(facts)},
      key,
      feed: pagedApi({ ...api, idOf: ({ id }) => "gb." + key + "_" + id }),
      parser: { version: 1, parse },
    });
    export default { sources: ${JSON.stringify(keys)}.map(sourceOf) };`;
  return scratchFile("moisson.config.ts", code).path;
}

describe("one record", () => {
  test.each([{}, IN_BATCHES])(
    "that PostgreSQL refuses is set aside, and a later refresh stores it (%o)",
    async (env) => {
      const fleet = await createFleet({ env });
      await fleet.sql(`alter table corpus.documents add constraint picky check (body <> 'refused')`);
      fleet.base("cass", day(1), [...rulings(1, 8), ruling(9, "refused"), ...rulings(10, 12)]);
      fleet.diff("cass", day(2), [ruling(20, "refused")]);
      fleet.diff("cass", day(3), [ruling(21)]);
      expect(await fleet.sync("cass")).toMatchObject({ ok: true, read: 14, inserted: 12, rejected: 2 });
      expect(await rejects(fleet)).toEqual(
        [9, 20].map((serial) => ({ id: idOf(serial), kind: "refused", reason: expect.stringContaining("picky") })),
      );
      expect((await fleet.status("cass")).incomplete).toBe(true);
      await fleet.sql("alter table corpus.documents drop constraint picky");
      await fleet.sync("cass");
      expect(await fleet.status("cass")).toMatchObject({ incomplete: false, rejects: 0, documents: 14 });
    },
  );

  test("whose parser never ends is set aside, whether it computes or waits", async () => {
    let isMended = false;
    const parse = (entry) => {
      const { text } = JSON.parse(entry.bytes);
      if (text === "waits" && !isMended) return new Promise(() => {});
      while (text === "loops" && !isMended);
      return noteOf(entry, text);
    };
    const source = apiNotes("notes", parse);
    const fleet = await createFleet({ sources: [source], env: { MOISSON_RECORD_BUDGET_MS: "1500" } });
    serveRecords(fleet, ["a", "loops", "b", "waits", "c"]);
    expect(await fleet.sync("notes")).toMatchObject({ ok: true, inserted: 3, health: "incomplete" });
    expect(await rejects(fleet)).toMatchObject([1, 3].map((id) => ({ id: `gb.notes_${id}`, kind: "slow" })));
    isMended = true;
    expect(await retryRejects(fleet.engine, source)).toMatchObject({ inserted: 2 });
  });

  test("with an edge whose day cannot be read is set aside, and one already stored stops no derive", async () => {
    const parse = (entry) => {
      const { text } = JSON.parse(entry.bytes);
      const edge = { source_id: entry.id, target_id: null, target_alias: "gb.act", kind: "cites" };
      return noteOf(entry, text, { aliases: ["gb.act"], edges: [{ ...edge, properties: { as_of: text } }] });
    };
    const fleet = await createFleet({ sources: [apiNotes("notes", parse)] });
    serveRecords(fleet, ["2020-01-31", "last spring"]);
    expect(await fleet.sync("notes")).toMatchObject({ ok: true, inserted: 1 });
    expect(await rejects(fleet)).toMatchObject([{ id: "gb.notes_1", reason: expect.stringContaining("last spring") }]);

    await fleet.sql(`update corpus.edges set properties = '{"as_of": "2020-02-31"}';
      insert into ingest.link_changes (aliases, declarers) values ('{}', '{gb.notes_0}')`);
    fleet.standIn.intercept = undefined;
    fleet.base("cass", day(1), [ruling(1)]);
    expect([(await fleet.sync("cass")).error, await fleet.count("ingest.link_changes")]).toEqual([null, 0]);
    expect(await fleet.sql("select target_id from corpus.edges where target_alias = 'gb.act'")).toEqual([
      { target_id: null },
    ]);
  });

  test("that kills the process is named after a few deaths, and the rest then loads", async () => {
    const fleet = await createFleet({ sources: [apiNotes()] });
    serveRecords(fleet, ["a", "fatal", "b"]);
    const env = { ...fleet.env, MOISSON_CONFIG: configWithFatalRecords("notes") };
    const runs = [];
    for (const _ of serials(1, 6)) runs.push(await moisson(["sync", "notes"], env));
    expect(runs.map(({ code }) => code)).toEqual([null, null, null, 1, 0, 0]);
    expect(runs[3].stderr).toContain("record 2 (gb.notes_1): the process died");
    expect([await titles(fleet), await rejects(fleet)]).toMatchObject([{ 0: "a", 2: "b" }, [{ kind: "fatal" }]]);
  });

  test("that loops where it cannot be interrupted ends the process instead of hanging it", async () => {
    const fleet = await createFleet({ sources: [apiNotes()] });
    serveRecords(fleet, ["a", "endless"]);
    const env = { ...fleet.env, MOISSON_CONFIG: configWithFatalRecords("notes"), MOISSON_RECORD_BUDGET_MS: "200" };
    expect(await moisson(["sync", "notes"], env)).toMatchObject({
      code: null,
      stderr: expect.stringContaining("time budget"),
    });
  });

  test("that kills a worker is not blamed on a neighbour, which was at work each time", async () => {
    const fleet = await createFleet({
      sources: [apiNotes(), apiNotes("neighbour")],
      env: { MOISSON_MAX_ATTEMPTS: "1" },
    });
    const env = {
      ...fleet.env,
      MOISSON_JOB_LOCK_MS: "600",
      MOISSON_CONFIG: configWithFatalRecords("notes", "neighbour"),
    };
    fleet.standIn.intercept = ({ url }, response) => {
      const [text, delayMs] = url.includes("NOTES") ? ["fatal", 700] : ["sound", 2_000];
      return setTimeout(() => response.end(JSON.stringify({ records: [{ id: 1, text }] })), delayMs);
    };
    for (const source of ["notes", "neighbour"]) await recordRequest(fleet.engine, { source, lane: "refresh" });
    let worker = launch(["worker"], env);
    const openRuns = () => {
      if (worker.child.signalCode) worker = launch(["worker"], env);
      return fleet.count("ingest.runs where finished_at is null");
    };
    await expect.poll(openRuns, { timeout: 80_000 }).toBe(0);
    expect(await fleet.sql("select source, state, error from ingest.loads order by 1")).toEqual([
      { source: "neighbour", state: "applied", error: null },
      { source: "notes", state: "failed", error: expect.stringContaining("gb.notes_1") },
    ]);
  });
});

describe("work that advances", () => {
  test("costs no attempt, whether the publisher fails or answers with a page of its own", async () => {
    const fleet = await createFleet({ sources: [apiNotes()], env: { MOISSON_MAX_ATTEMPTS: "1" } });
    const refusals = new Map(
      serials(1, 6).map((id) => [String(id), id % 2 ? Array(3).fill([503]) : [[200, "<html>"]]]),
    );
    const seen = serveApi(fleet, ({ query }) => refusals.get(query.get("after"))?.pop() ?? pageOf(query, 6));
    expect(await fleet.sync("notes")).toMatchObject({ ok: true, read: 7, inserted: 7 });
    expect(seen.filter(({ query }) => !query.has("after"))).toHaveLength(1);
  });

  test("a file that failed in the database is not fetched again, even from a server with no validator", async () => {
    const fleet = await createFleet();
    fleet.base("cass", day(1), rulings(1, 3));
    fleet.standIn.intercept = (_request, response, file) => file && response.end(file);
    const allow = await refuseWrites(fleet, "corpus.documents");
    expect((await fleet.sync("cass")).ok).toBe(false);
    await allow();
    expect([(await fleet.sync("cass")).inserted, fleet.downloads().length]).toEqual([3, 1]);
  });
});

onBothBackends("long API reads", (backend) => {
  test("are not begun again by a tick", async () => {
    const fleet = await createFleet({ backend, sources: [apiNotes()] });
    const tick = () => recordRequest(fleet.engine, { source: "notes", lane: "refresh" });
    const asked = [];
    fleet.standIn.intercept = async (request, response) => {
      const query = new URL(request.url, fleet.standIn.origin).searchParams;
      if (asked.push(Number(query.get("after"))) < 8) await tick();
      setTimeout(() => response.end(JSON.stringify(pageOf(query, 7)[1])), 100);
    };
    await tick();
    fleet.startWorkers();
    await expect.poll(() => fleet.count("ingest.runs where state = 'succeeded'")).toBe(2);
    expect(asked).toEqual([...serials(0, 7), ...serials(0, 7)]);
  });

  test("leave a slot for a daily diff, and for a short read of another API", async () => {
    const endless = ["one", "two", "three", "four"];
    const fleet = await createFleet({ backend, sources: [...endless, "short"].map((key) => apiNotes(key)) });
    const started = new Set();
    fleet.standIn.intercept = (request, response) => {
      const { pathname, searchParams } = new URL(request.url, fleet.standIn.origin);
      if (pathname.includes("CASS")) return false;
      started.add(pathname);
      const page = pageOf(searchParams, pathname.includes("SHORT") ? 1 : Number.POSITIVE_INFINITY);
      return setTimeout(() => response.end(JSON.stringify(page[1])), 200);
    };
    for (const source of endless) await recordRequest(fleet.engine, { source, lane: "refresh" });
    fleet.startWorkers();
    await expect.poll(() => started.size).toBe(4);
    const diff = fleet.diff("cass", day(1), [ruling(1)]);
    for (const source of ["cass", "short"]) await recordRequest(fleet.engine, { source, lane: "refresh" });
    await expect.poll(() => fleet.cursor("cass")).toBe(diff.name);
    await expect.poll(() => fleet.cursor("short")).not.toBeNull();
  });
});
