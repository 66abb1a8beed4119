import { hash, randomBytes } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { DownloadCache } from "../../libs/base/http/cache.ts";
import { downloadByFtp } from "../../libs/base/http/ftp.ts";
import { askRevision } from "../../libs/base/http/revision.ts";
import { scratchFolder } from "../support/basics.ts";
import { listen, send, sendPiece, serve } from "../support/scripted-server.ts";

const FILE = randomBytes(20_000);
const ZIPPED = gzipSync(FILE);
const TAGGED = { etag: '"one"' };
const GZIP = { "content-encoding": "gzip" };
const md5Of = (bytes) => ({ checksum: { algorithm: "md5", hex: hash("md5", bytes) } });

describe("a part that rots on disk", () => {
  async function rot(cache) {
    const part = () => cache.pathOf(readdirSync(cache.folder).find((name) => name.endsWith(".part")) ?? "none");
    await vi.waitUntil(() => statSync(part(), { throwIfNoEntry: false })?.size === 15_000, { timeout: 20_000 });
    writeFileSync(part(), "rot", { flag: "r+" });
  }

  test("during a transfer is fetched again", async () => {
    const { bytesOf, cache, seen } = await serve(async (response, _request, number) => {
      response.writeHead(200, { "content-length": FILE.length }).write(FILE.subarray(0, 15_000));
      if (number === 1) await rot(cache);
      response.end(FILE.subarray(15_000));
    });
    expect([await bytesOf(), seen.length]).toEqual([FILE, 2]);
  });

  test("between two tries is not resumed", async () => {
    const { bytesOf, cache, seen } = await serve(async (response, request, number) => {
      if (number === 2) await rot(cache);
      sendPiece(response, request, FILE, number === 1 ? 15_000 : FILE.length, TAGGED);
    });
    expect(await bytesOf()).toEqual(FILE);
    expect(seen.map(({ headers }) => headers.range)).toEqual([undefined, "bytes=15000-", undefined]);
  });
});

describe("a transfer that is cut", () => {
  test("goes on for as long as it advances, through passing errors", async () => {
    const { bytesOf } = await serve((response, request, number) =>
      number % 3 === 0 ? send(503)(response) : sendPiece(response, request, FILE, 1_000, TAGGED),
    );
    expect(await bytesOf()).toEqual(FILE);
  });

  test("says that it advanced only when it did", async () => {
    const { fetchFile } = await serve((response, request, number) =>
      number <= 2 ? sendPiece(response, request, FILE, 1_000, TAGGED) : send(503)(response),
    );
    await expect(fetchFile()).rejects.toMatchObject({ hasAdvanced: true });
    await expect(fetchFile()).rejects.toMatchObject({ hasAdvanced: false });
  });

  test.each([
    ["ignores Range", (response) => sendPiece(response, { headers: {} }, FILE, 1_000, TAGGED)],
    ["has no validator", (response, request) => sendPiece(response, request, FILE, 1_000, {})],
    [
      "changes the file after every second piece",
      (response, request, number) => sendPiece(response, request, FILE, 1_000, { etag: `"${Math.floor(number / 3)}"` }),
    ],
  ])("is given up, and has not advanced, if the server %s", async (_name, answer) => {
    await expect((await serve(answer)).fetchFile()).rejects.toMatchObject({ hasAdvanced: false });
  });

  test("resumes over compressed bytes of a known length", async () => {
    const { bytesOf, seen } = await serve((response, request) =>
      sendPiece(response, request, ZIPPED, 15_000, { ...TAGGED, ...GZIP }),
    );
    expect([await bytesOf(), seen[1].headers.range]).toEqual([FILE, "bytes=15000-"]);
  });

  test("never joins a plain range to a compressed start", async () => {
    const { bytesOf, seen } = await serve((response, request, number) =>
      number === 1
        ? sendPiece(response, request, ZIPPED, 15_000, { ...TAGGED, ...GZIP })
        : sendPiece(response, request, FILE, FILE.length, TAGGED),
    );
    expect([await bytesOf(), seen.length]).toEqual([FILE, 3]);
  });
});

test.each([
  ["a.tar.gz", ZIPPED, {}, ZIPPED],
  ["a.tgz", gzipSync(ZIPPED), {}, ZIPPED],
  ["9", ZIPPED, { bytes: ZIPPED.length }, ZIPPED],
  ["9", ZIPPED, md5Of(ZIPPED), ZIPPED],
  ["a.csv", ZIPPED, { bytes: FILE.length, ...md5Of(FILE) }, FILE],
])("%s labelled as gzip is kept as the publisher stores it (%#)", async (name, sent, announced, stored) => {
  expect(await (await serve(send(200, sent, GZIP), { name })).bytesOf(announced)).toEqual(stored);
});

test("a download's revision is the one that is asked for, when resumed and when not modified", async () => {
  const headers = { ...TAGGED, "last-modified": "Mon, 05 Jan 2026 10:00:00 GMT" };
  const { http, url, fetchFile, seen } = await serve((response, request) => {
    if (request.headers["if-none-match"]) return response.writeHead(304, TAGGED).end();
    return sendPiece(response, request, FILE, request.method === "HEAD" ? FILE.length : 15_000, headers);
  });
  const revisions = [await askRevision(http, url), (await fetchFile()).revision, (await fetchFile()).revision];
  expect(revisions).toEqual(Array(3).fill({ bytes: 20_000, etag: '"one"', lastModified: headers["last-modified"] }));
  expect(seen).toHaveLength(4);
});

describe("a cached copy with only a date", () => {
  async function dated(date) {
    const state = { date, body: "first" };
    const served = await serve((response) => send(200, state.body, { "last-modified": state.date })(response));
    const { path } = await served.fetchFile();
    const again = async (facts) => [
      String(await served.bytesOf(facts)),
      served.seen.filter(({ method }) => method === "GET").length,
    ];
    return { state, path, again };
  }
  const OLD = "Mon, 05 Jan 2026 10:00:00 GMT";

  test("is used while it is sound", async () => {
    const { again, path } = await dated(OLD);
    expect(await again()).toEqual(["first", 1]);
    writeFileSync(path, "rotten");
    expect(await again()).toEqual(["first", 2]);
  });

  test.each([
    ["a rollback to an older date", OLD, { body: "older", date: "Sun, 04 Jan 2026 10:00:00 GMT" }, {}],
    ["another size", OLD, { body: "much longer" }, {}],
    ["another announced checksum", OLD, { body: "other" }, md5Of("other")],
    ["a change within the same second", undefined, { body: "other" }, {}],
  ])("is not used after %s", async (_name, date, change, announced) => {
    const { state, again } = await dated(date ?? new Date().toUTCString());
    Object.assign(state, change);
    expect(await again(announced)).toEqual([change.body, 2]);
  });
});

describe("FTP", () => {
  /** Each transfer ends with `ending` after `piece` bytes. `site` may be changed between downloads. */
  async function ftpSite(given) {
    const site = { piece: FILE.length, modified: "20260105100000", rest: "350 ok", ending: "426 cut", ...given };
    const [starts, sockets] = [[], []];
    const dataPort = await listen(createServer((socket) => sockets.push(socket.on("error", () => {}))));
    const server = createServer(async (control) => {
      const say = (line) => control.write(`${line}\r\n`);
      let start = 0;
      say("220 ready");
      createInterface(control.on("error", () => {}))
        .on("error", () => {})
        .on("line", (line) => {
          const [command, argument] = line.split(" ");
          if (command === "REST" && site.rest.startsWith("350")) start = Number(argument);
          const answers = { EPSV: `229 (|||${dataPort}|)`, SIZE: `213 ${FILE.length}`, MDTM: `213 ${site.modified}` };
          if (command !== "RETR") return say({ ...answers, REST: site.rest }[command] ?? "200 ok");
          if (starts.push(start) > site.transfers) return say("425 busy");
          say("150 sending");
          const end = start + site.piece;
          setTimeout(() => sockets.at(-1).end(FILE.subarray(start, end)), 20);
          setTimeout(() => say(end < FILE.length ? site.ending : "226 done"), 150);
        });
    });
    const url = `ftp://127.0.0.1:${await listen(server)}/stock.zip`;
    const cache = new DownloadCache(scratchFolder(), 1e9);
    const options = { cache, deadlineMs: 20_000, signal: new AbortController().signal };
    return { site, starts, bytesOf: async () => readFileSync((await downloadByFtp(url, { url }, options)).path) };
  }

  test.each(["426 cut", "226 done"])("goes on after each piece that ends with %s", async (ending) => {
    const { bytesOf, starts } = await ftpSite({ piece: 2_500, ending });
    expect([await bytesOf(), starts.length]).toEqual([FILE, 8]);
  });

  test("says that it advanced only when it did", async () => {
    const { bytesOf } = await ftpSite({ piece: 2_500, transfers: 2 });
    await expect(bytesOf()).rejects.toMatchObject({ hasAdvanced: true });
    await expect(bytesOf()).rejects.toMatchObject({ hasAdvanced: false });
  });

  test("starts again where the server cannot resume, which is no advance", async () => {
    const { bytesOf, site } = await ftpSite({ piece: 2_500, rest: "502 no" });
    await expect(bytesOf()).rejects.toMatchObject({ hasAdvanced: false });
    site.piece = FILE.length;
    expect(await bytesOf()).toEqual(FILE);
  });

  test("fetches again only if the time has changed, or was too recent to prove anything", async () => {
    const { bytesOf, site, starts } = await ftpSite();
    const now = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
    const transfers = [];
    for (site.modified of ["20260105100000", "20260105100000", "20260104100000", now, now]) {
      expect(await bytesOf()).toEqual(FILE);
      transfers.push(starts.length);
    }
    expect(transfers).toEqual([1, 1, 2, 3, 4]);
  });
});
