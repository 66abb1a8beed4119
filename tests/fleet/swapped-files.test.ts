import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { serveFile } from "../../libs/feeds/stand-ins/stand-in.ts";
import { createFleet } from "../support/fleet.ts";
import { csvNotes, csvOf, titles } from "../support/notes.ts";

const RIGHT = { 1: "right", 2: "right" };
const WRONG = { 1: "wrong", 3: "wrong" };

async function fleetServing(answer) {
  const fleet = await createFleet({ sources: [csvNotes()] });
  fleet.standIn.intercept = (request, response) => {
    answer(request, response);
    return true;
  };
  return fleet;
}

test("a file that was another one only while it was fetched is read again, once", async () => {
  let fetched = WRONG;
  const fleet = await fleetServing((request, response) =>
    serveFile(request, response, Buffer.from(csvOf(request.method === "HEAD" ? RIGHT : fetched))),
  );
  await fleet.sync("notes");
  expect(await titles(fleet)).toEqual(WRONG);
  fetched = RIGHT;
  await fleet.sync("notes");
  expect([await titles(fleet), (await fleet.sync("notes")).units]).toEqual([RIGHT, []]);
});

test.each(['W/"one"', '"one-gzip"'])("an ETag that becomes %s in a download is no change", async (etag) => {
  const fleet = await fleetServing(({ method }, response) =>
    response.writeHead(200, { etag: method === "HEAD" ? '"one"' : etag }).end(csvOf(RIGHT)),
  );
  await fleet.sync("notes");
  expect([await titles(fleet), (await fleet.sync("notes")).units]).toEqual([RIGHT, []]);
});

test.each([
  ["whole", {}],
  ["in batches", { MOISSON_LARGE_SNAPSHOT_BYTES: "1", MOISSON_BATCH_ROWS: "1" }],
])("a file that rots in the cache after its check, and is read %s, is fetched again", async (_how, env) => {
  const sound = csvNotes();
  let readings = 0;
  function readFile(file) {
    if (++readings === 1) writeFileSync(file.path, readFileSync(file.path, "utf8").replace("right", "rigot"));
    return sound.feed.readFile(file);
  }
  const fleet = await createFleet({ env, sources: [{ ...sound, feed: { ...sound.feed, readFile } }] });
  fleet.standIn.intercept = (request, response) => serveFile(request, response, Buffer.from(csvOf(RIGHT))) ?? true;
  expect((await fleet.sync("notes")).ok).toBe(true);
  expect([await titles(fleet), readings]).toEqual([RIGHT, 2]);
});
