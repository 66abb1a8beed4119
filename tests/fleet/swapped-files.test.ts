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
