import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer as createPlainServer } from "node:http";
import { createServer } from "node:https";
import { join } from "node:path";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { Agent } from "undici";
import { describe, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { readSettings } from "../../libs/base/config/settings.ts";
import { PermanentError, Postponed, TransientError } from "../../libs/base/errors/errors.ts";
import { MAX_REPLY_BYTES } from "../../libs/base/http/client.ts";
import { Network } from "../../libs/base/http/network.ts";
import { askRevision } from "../../libs/base/http/revision.ts";
import { registerSecret } from "../../libs/base/log/redact.ts";
import { fetchWithToken, readReply } from "../../libs/feeds/api.ts";
import { fetchOne } from "../../libs/feeds/one-record.ts";
import { findEdition } from "../../libs/feeds/revision.ts";
import { Site } from "../../libs/feeds/scraping/site.ts";
import { scratchFolder } from "../support/basics.ts";
import { clientOf, listen, send, serve } from "../support/scripted-server.ts";

const TEXT = "Un texte fictif, répété. ".repeat(5_000);
const MOMENT = "<!doctype html><title>Just a moment...</title><p>Wait.";
const MODIFIED = "Mon, 05 Jan 2026 10:00:00 GMT";

async function failureOf(answer, options) {
  const { http, url } = await serve(answer, options);
  return http.fetch(url).then(
    () => expect.unreachable(),
    (error) => error,
  );
}

describe("compression that was not asked for", () => {
  test.each([
    ["gzip", gzipSync],
    ["X-GZIP", gzipSync],
    ["deflate", deflateSync],
    ["deflate", deflateRawSync],
    ["br", brotliCompressSync],
    [["gzip", "br"], (text) => brotliCompressSync(gzipSync(text))],
    ["UTF-8", (text) => text],
  ])("%s is read, in a reply and in a download", async (encoding, compress) => {
    const { http, url, bytesOf } = await serve(send(200, compress(TEXT), { "content-encoding": encoding }));
    expect([String((await http.fetch(url)).body), String(await bytesOf())]).toEqual([TEXT, TEXT]);
  });

  test.each([
    ["gzip", "cut short", gzipSync(TEXT).subarray(0, -4)],
    ["gzip", "not compressed", TEXT],
    ["br", "cut short", brotliCompressSync(TEXT).subarray(0, -4)],
    ["br", "not compressed", Buffer.alloc(100, 0xff)],
    ["deflate", "followed by more", Buffer.concat([deflateSync(TEXT), Buffer.alloc(200_000, 1)])],
  ])("%s that is %s is refused", async (encoding, _fault, body) => {
    const { http, url, fetchFile } = await serve(send(200, body, { "content-encoding": encoding }));
    await expect(http.fetch(url)).rejects.toThrow(`damaged ${encoding}`);
    await expect(fetchFile()).rejects.toThrow(`damaged ${encoding}`);
  });

  test("the limits hold for what comes out", async () => {
    const bomb = Buffer.concat(Array(130).fill(gzipSync(Buffer.alloc(2 ** 20))));
    const { http, url, fetchFile } = await serve(send(200, bomb, { "content-encoding": "gzip" }));
    await expect(http.fetch(url)).rejects.toThrow(`more than ${MAX_REPLY_BYTES} bytes`);
    await expect(fetchFile()).rejects.toThrow("expands more than 500 times");
  });

  test("a compression that cannot be read is named", async () => {
    expect((await failureOf(send(200, "x", { "content-encoding": "zstd" }))).message).toContain("with zstd");
  });
});

describe("errors", () => {
  test.each([
    [403, "", { "cf-mitigated": "challenge" }],
    [202, "", { "x-amzn-waf-action": "challenge" }],
    [202, "<html><script>window.awsWafCookieDomainList = []</script>", {}],
    [503, MOMENT, {}],
    [200, MOMENT, {}],
  ])("a challenge with HTTP %i is named and left for later", async (status, body, headers) => {
    const { http, url, fetchFile, seen } = await serve(send(status, body, headers));
    for (const ask of [() => http.fetch(url), () => http.fetch(url, { accept: [status] }), fetchFile]) {
      const error = await ask().catch((thrown) => thrown);
      expect(error).toBeInstanceOf(TransientError);
      expect(error.message).toMatch(/bot challenge.*MOISSON_USER_AGENT/);
    }
    expect(seen).toHaveLength(3);
  });

  test("a text that merely has a challenge's words is read", async () => {
    const { http, url } = await serve(send(200, "<html><title>Ruling</title><p>Just a moment... aws-waf"));
    expect((await http.fetch(url)).status).toBe(200);
  });

  test("a page in place of JSON is named with its title", async () => {
    const { http, url } = await serve(send(200, "\n<!-- a -->\n<!DOCTYPE html><title>Maintenance &amp; soins</title>"));
    const reply = await http.fetch(url);
    expect(() => readReply(reply, z.unknown())).toThrow('an HTML page titled "Maintenance & soins"');
  });

  test.each([
    ['{"error":"no scope"}', 'It says: "{"error":"no scope"}".'],
    ["<html><title>Oops</title><style>p{}</style><h1>Closed</h1><p>until\n Monday", '"Oops: Closed until Monday"'],
    ["a\u001b[2Jb", '"a\\u001b[2Jb"'],
    ["x".repeat(100_000), `"${"x".repeat(200)}…"`],
    [`${"x".repeat(190)} a/made-up"secret`, 'x [hidden]"'],
    ['{"key":"a\\/made-up\\"secret"}', '{"key":"[hidden]"}'],
    ["key in-the-query is unknown", '"key [hidden] is unknown"'],
    [Buffer.from([1, 2, 0, 3]), "HTTP 400. Check"],
  ])("the server's reason is quoted safely (%#)", async (body, quoted) => {
    registerSecret('a/made-up"secret');
    expect((await failureOf(send(400, body), { name: "file?apikey=in-the-query" })).message).toContain(quoted);
  });

  test("a reason that never ends does not hide the status", async () => {
    const error = await failureOf((response) => response.writeHead(403).write("Not for"));
    expect(error).toBeInstanceOf(PermanentError);
    expect(error.message).toContain('HTTP 403. It says: "Not for"');
  });
});

describe("the user agent", () => {
  test.each([
    ["User-agent: Moisson\nDisallow: /a", false],
    ["User-agent: harvester\nDisallow: /a", false],
    ["User-agent: *\nDisallow: /\n\nUser-agent: Harvester\nAllow: /a", true],
  ])("is the operator's, and robots.txt still binds (%#)", async (rules, isAllowed) => {
    const { http, url, seen } = await serve(send(200, rules), { env: { MOISSON_USER_AGENT: "Harvester/2 (x)" } });
    const site = await Site.open({ http, address: url }, url.origin);
    expect([site.allows(new URL("/a", url)), seen[0].headers["user-agent"]]).toEqual([isAllowed, "Harvester/2 (x)"]);
  });
});

describe("revisions", () => {
  const file = send(200, "12345", { etag: '"a"', "last-modified": MODIFIED });

  test.each([400, 401, 403, 404, 405, 500, 501, 503, "a reset"])(
    "HEAD refused with %s gives way to GET",
    async (how) => {
      const refuse = how === "a reset" ? (response) => response.destroy() : send(how);
      const { http, url } = await serve((response, { method }) => (method === "HEAD" ? refuse : file)(response));
      expect(await askRevision(http, url)).toEqual({ bytes: 5, etag: '"a"', lastModified: MODIFIED });
    },
  );

  test.each([404, 410])("%i means that there is none", async (status) => {
    const { http, url } = await serve(send(status));
    expect(await askRevision(http, url)).toBeUndefined();
  });

  test("the text that units' keys hold does not change", async () => {
    const { http, url } = await serve(file);
    expect((await findEdition(http, url)).revision).toBe("5a7f900ea0");
  });

  test("with no validator, no two looks are taken for the same file", async () => {
    const { http, url } = await serve((response) => setTimeout(send(200, "12345"), 5, response));
    expect((await findEdition(http, url)).revision).not.toBe((await findEdition(http, url)).revision);
  });
});

describe("one record", () => {
  const silent = () => {};

  test.each([
    ["answers 504", send(504), {}],
    ['answers 403 for it. It says: "Sealed"', send(403, "Sealed"), {}],
    ["empty body", send(200, "\n"), {}],
    ["more than", (response) => response.writeHead(200, { "content-length": MAX_REPLY_BYTES + 1 }).write("x"), {}],
    ["cuts the connection", (response) => response.destroy(), {}],
    ["stays silent", silent, { env: { MOISSON_HTTP_SILENCE_MS: "50" } }],
    ["MOISSON_REQUEST_DEADLINE_MS", silent, { deadlineMs: 100 }],
  ])("is refused alone: %s", async (reason, answer, options) => {
    const { http, url } = await serve(answer, options);
    expect((await fetchOne(() => http.fetch(url))).refusal).toContain(reason);
  });

  test.each([
    ["HTTP 401", send(401), {}],
    ["HTTP 429", send(429), {}],
    ["60 s of rest", send(503, "", { "retry-after": "60" }), {}],
    ["bot challenge", send(403, MOMENT), {}],
    ["no turn", silent, { pacer: { waitTurn: () => Promise.reject(new Postponed("no turn", 1)) } }],
    ["stopping", silent, { signal: AbortSignal.abort(new Error("stopping")) }],
  ])("is not blamed for: %s", async (message, answer, options) => {
    const { http, url } = await serve(answer, options);
    await expect(fetchOne(() => http.fetch(url))).rejects.toThrow(message);
  });

  test("is not blamed for a login that fails", async () => {
    const { http, url } = await serve(send(502));
    const publisher = { http, token: (login) => login() };
    await expect(fetchOne(() => fetchWithToken(publisher, () => http.fetch(url), url))).rejects.toThrow("HTTP 502");
  });

  test("gets the silence that it asks for, unless the operator has chosen", () => {
    const silenceWith = (env) => new Network(readSettings(env)).silenceMs(90_000);
    expect([silenceWith({}), silenceWith({ MOISSON_HTTP_SILENCE_MS: "60000" })]).toEqual([90_000, 60_000]);
  });
});

describe.skipIf(spawnSync("openssl", ["version"]).error)("a redirect from HTTPS to HTTP (needs openssl)", () => {
  async function secureSite(locationOf, alsoTrusted = []) {
    const folder = scratchFolder();
    const command = "req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -addext";
    spawnSync("openssl", [...command.split(" "), "subjectAltName=IP:127.0.0.1"], { cwd: folder });
    const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(folder, name)));
    const server = createServer({ key, cert }, (request, response) =>
      request.url === "/text"
        ? response.end("the text")
        : response.writeHead(303, { location: locationOf(request.headers.host) }).end(),
    );
    const url = new URL(`https://127.0.0.1:${await listen(server)}/name`);
    const agent = new Agent({ connect: { ca: cert } });
    onTestFinished(() => agent.destroy());
    const network = Object.defineProperty(new Network(readSettings({})), "trusted", { value: agent });
    return () => clientOf([url, ...alsoTrusted], { network }).fetch(url);
  }

  test("is followed over HTTPS", async () => {
    const reply = await (await secureSite((host) => `http://${host}/text`))();
    expect([reply.url.protocol, String(reply.body)]).toEqual(["https:", "the text"]);
  });

  test("is an error if the target speaks only HTTP, which is asked nothing", async () => {
    const asked = [];
    const host = `127.0.0.1:${await listen(createPlainServer((request) => asked.push(request.url)))}`;
    const fetch = await secureSite(() => `http://${host}/`, [new URL(`http://${host}`), new URL(`https://${host}`)]);
    await expect(fetch()).rejects.toThrow(`never followed, and the same address over HTTPS fails at https://${host}`);
    expect(asked).toEqual([]);
  });

  test("is an error if HTTPS only leads back to it", async () => {
    await expect((await secureSite((host) => `http://${host}/name`))()).rejects.toThrow("only redirects there again");
  });
});
