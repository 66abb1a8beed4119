import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { readSettings } from "../../libs/base/config/settings.ts";
import { DamagedFileError, PermanentError, TransientError } from "../../libs/base/errors/errors.ts";
import { backoffMs, retryDelayMs } from "../../libs/base/errors/retry-policy.ts";
import { isPrivateHost, publicLookup } from "../../libs/base/http/addresses.ts";
import { DownloadCache } from "../../libs/base/http/cache.ts";
import { Http, MAX_REPLY_BYTES } from "../../libs/base/http/client.ts";
import { download, MAX_DOWNLOAD_BYTES } from "../../libs/base/http/download.ts";
import { retryAfterMs } from "../../libs/base/http/failures.ts";
import { Network } from "../../libs/base/http/network.ts";
import { etagOf } from "../../libs/feeds/stand-ins/stand-in.ts";
import { scratchFolder, startStandIn } from "../support/basics.ts";

/** `script` answers the first requests, one each. The stand-in answers the rest. */
async function setUp({ script = [], env = {}, alsoTrusted = [], userinfo = "", deadlineMs = 20_000 } = {}) {
  const standIn = await startStandIn();
  const file = randomBytes(200_000);
  standIn.publish("x", "f", file);
  const seen = [];
  standIn.intercept = (request, response) => {
    const step = script[seen.push(request.headers) - 1];
    step?.(response, file, standIn);
    return step !== undefined;
  };
  const network = new Network(readSettings(env));
  onTestFinished(() => network.close());
  const rests = [];
  const pacer = { waitTurn: async () => {}, rest: async (_host, ms) => rests.push(ms) };
  const trusted = [standIn.origin.replace("//", `//${userinfo}`), ...alsoTrusted].map((origin) => new URL(origin));
  const http = new Http({ network, pacer, trusted, deadlineMs, signal: new AbortController().signal });
  const cache = new DownloadCache(scratchFolder(), 1e9);
  const url = new URL(`${standIn.urlOf("x")}f`);
  const fetchFile = async (facts) =>
    readFileSync((await download({ url: url.href, ...facts }, { http, cache, deadlineMs })).path);
  return { standIn, file, seen, rests, http, url, cache, fetchFile };
}

const status = (code, headers) => (response) => response.writeHead(code, headers).end();
const cut = (etag) => (response, file) => {
  response.writeHead(200, { "content-length": file.length, etag: etag ?? etagOf(file) });
  response.write(file.subarray(0, 50_000), () => setTimeout(() => response.destroy(), 50));
};

describe("requests", () => {
  test("a passing failure is tried again, under an honest name", async () => {
    const { http, url, file, seen } = await setUp({ script: [status(503), (response) => response.destroy()] });
    expect((await http.fetch(url)).body).toEqual(file);
    expect(seen.map((headers) => headers["user-agent"])).toEqual(Array(3).fill(expect.stringMatching(/^Moisson\/\d/)));
  });

  test("404 is not tried again", async () => {
    const { http, url, seen } = await setUp({ script: [status(404)] });
    await expect(http.fetch(url)).rejects.toThrow(PermanentError);
    expect(seen).toHaveLength(1);
  });

  test("a long Retry-After rests the host and is left to the ledger", async () => {
    const { http, url, seen, rests } = await setUp({ script: [status(429, { "retry-after": "120" })] });
    await expect(http.fetch(url)).rejects.toMatchObject({ retryAfterMs: 120_000 });
    expect([seen.length, rests]).toEqual([1, [120_000]]);
  });

  test.each([
    ["7", 7_000],
    ["Thu, 01 Jan 2026 00:00:30 GMT", 30_000],
    ["Wed, 31 Dec 2025 00:00:00 GMT", 0],
    ["soon", 0],
    ["999999999", 86_400_000],
  ])("Retry-After: %s is %i ms", (header, ms) => expect(retryAfterMs(header, Date.UTC(2026, 0, 1))).toBe(ms));

  test("a slow drip meets the deadline", async () => {
    const drip = (response) => {
      const timer = setInterval(() => response.write("x"), 20);
      response.on("close", () => clearInterval(timer));
    };
    const { http, url } = await setUp({ script: [drip], deadlineMs: 300 });
    await expect(http.fetch(url)).rejects.toThrow("passed its deadline");
  });

  test.each([
    ["announced", (response) => response.writeHead(200, { "content-length": MAX_REPLY_BYTES + 1 }).write("x")],
    ["streamed", (response) => response.write(Buffer.alloc(MAX_REPLY_BYTES + 1))],
  ])("a reply over the limit is refused when %s", async (_name, step) => {
    const { http, url } = await setUp({ script: [step] });
    await expect(http.fetch(url)).rejects.toThrow("answers with more than");
  });

  test("redirects are followed, but not for ever", async () => {
    const again = status(302, { location: "f" });
    const { http, url, file } = await setUp({ script: [...Array(6).fill(again), again] });
    await expect(http.fetch(url)).rejects.toThrow("redirects more than 5 times");
    expect((await http.fetch(url)).body).toEqual(file);
  });

  test("proxy settings are honoured, NO_PROXY included", async () => {
    const proxy = await startStandIn();
    proxy.intercept = (_request, response) => response.end("from the proxy");
    const through = await setUp({ env: { HTTP_PROXY: proxy.origin } });
    const around = await setUp({ env: { HTTP_PROXY: proxy.origin, NO_PROXY: "127.0.0.1" } });
    expect((await through.http.fetch(through.url)).body.toString()).toBe("from the proxy");
    expect((await around.http.fetch(around.url)).body).toEqual(around.file);
  });
});

describe("other origins", () => {
  test.each(["127.0.0.1", "localhost", "[::ffff:127.0.0.1]", "2130706433"])(
    "a redirect to another port of %s is refused",
    async (host) => {
      const other = await startStandIn();
      const { http, url } = await setUp({
        script: [status(302, { location: other.urlOf("x").replace("127.0.0.1", host) })],
      });
      await expect(http.fetch(url)).rejects.toThrow("private address");
      expect(other.requests).toEqual([]);
    },
  );

  test("a name that resolves to a private address is refused when the socket looks it up", async () => {
    const error = await new Promise((resolve) => publicLookup("localhost", {}, resolve));
    expect(error.message).toContain("private address");
  });

  test("private ranges are told from public ones", () => {
    expect(
      ["10.1.2.3", "192.168.0.1", "169.254.0.1", "100.64.0.1", "0.0.0.0", "[fd00::1]", "[::1]"].filter(
        (host) => !isPrivateHost(host),
      ),
    ).toEqual([]);
    expect(["example.org", "1.1.1.1"].filter(isPrivateHost)).toEqual([]);
  });

  test("credentials do not follow a redirect to another origin", async () => {
    const other = await startStandIn();
    const received = {};
    other.intercept = (request, response) => Object.assign(received, request.headers) && response.end();
    const moved = status(307, { location: other.origin });
    const { http, url, seen } = await setUp({
      script: [moved, moved],
      alsoTrusted: [other.origin],
      userinfo: "user:p%40ss@",
    });
    await http.fetch(url, { headers: { KeyId: "secret", accept: "text/plain" } });
    expect(seen[0]).toMatchObject({ keyid: "secret", authorization: `Basic ${btoa("user:p@ss")}` });
    expect([received.keyid, received.authorization, received.accept]).toEqual([undefined, undefined, "text/plain"]);
    await expect(http.fetch(url, { method: "POST", body: "password" })).rejects.toThrow(
      "Refused to send a request body",
    );
  });
});

describe("downloads", () => {
  test("a cut transfer resumes on a strong validator, and only the whole file gets a name", async () => {
    const { fetchFile, file, seen, cache } = await setUp({ script: [cut()] });
    expect(await fetchFile()).toEqual(file);
    expect(seen[1]).toMatchObject({ range: "bytes=50000-", "if-range": etagOf(file) });
    expect(readdirSync(cache.folder).filter((name) => name.endsWith(".part"))).toEqual([]);
  });

  test("with a weak validator it starts again", async () => {
    const { fetchFile, file, seen } = await setUp({ script: [cut('W/"weak"')] });
    expect([await fetchFile(), seen[1].range]).toEqual([file, undefined]);
  });

  test("halves of two files are never joined, even if the server ignores If-Range", async () => {
    const other = randomBytes(200_000);
    const changed = (response, _file, standIn) => {
      standIn.publish("x", "f", other);
      response
        .writeHead(206, { etag: etagOf(other), "content-range": "bytes 50000-199999/200000" })
        .end(other.subarray(50_000));
    };
    expect(await (await setUp({ script: [cut(), changed] })).fetchFile()).toEqual(other);
  });

  test("a file that is still cached and unchanged is not sent again", async () => {
    const { fetchFile, file, seen } = await setUp();
    await fetchFile();
    expect([await fetchFile(), seen[1]["if-none-match"]]).toEqual([file, etagOf(file)]);
  });

  test("a file over the limit is refused at its first bytes", async () => {
    const { fetchFile } = await setUp({
      script: [(response) => response.writeHead(200, { "content-length": MAX_DOWNLOAD_BYTES + 1 }).write("x")],
    });
    await expect(fetchFile()).rejects.toThrow("is larger than");
  });

  test("an announced size or checksum is checked", async () => {
    const { fetchFile } = await setUp();
    await expect(fetchFile({ bytes: 5 })).rejects.toThrow("does not have the size");
    await expect(fetchFile({ checksum: { algorithm: "md5", hex: "00" } })).rejects.toThrow("does not have the md5");
  });

  test("the cache drops its oldest files down to its cap, but never one that waits", async () => {
    const { fetchFile, cache } = await setUp();
    await fetchFile();
    await cache.trim(async () => new Set(), 0);
    const names = ["a", "b", "c", "d"].map((letter) => letter.repeat(64));
    for (const [index, name] of names.entries()) {
      writeFileSync(cache.pathOf(name), Buffer.alloc(1_000));
      utimesSync(cache.pathOf(name), index, index);
    }
    await cache.trim(async () => new Set([names[0]]), 2_500);
    expect(readdirSync(cache.folder).filter((name) => !name.endsWith(".json"))).toEqual([names[0], names[3]]);
  });
});

describe("the ledger's retries", () => {
  const settings = { maxAttempts: 5, retryDelayMs: 1_000 };
  test.each([
    [new PermanentError(""), 1],
    [new TypeError(""), 1],
    [new DamagedFileError(""), 2],
    [new TransientError(""), 5],
    [new Error("socket hang up"), 5],
  ])("%o gets %i attempts", (error, attempts) => {
    expect([1, 2, 3, 4, 5].find((attempt) => retryDelayMs(error, attempt, settings) === null)).toBe(attempts);
  });

  test("the delay doubles, with jitter, and never undercuts Retry-After", () => {
    const delays = Array.from({ length: 50 }, () => backoffMs(1_000, 3));
    expect([Math.min(...delays) >= 2_000, Math.max(...delays) <= 4_000, new Set(delays).size > 1]).toEqual([
      true,
      true,
      true,
    ]);
    expect(retryDelayMs(new TransientError("", { retryAfterMs: 9_000 }), 1, settings)).toBe(9_000);
  });
});
