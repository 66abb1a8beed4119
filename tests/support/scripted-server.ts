import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { readSettings } from "../../libs/base/config/settings.ts";
import { DownloadCache } from "../../libs/base/http/cache.ts";
import { Http } from "../../libs/base/http/client.ts";
import { download } from "../../libs/base/http/download.ts";
import { Network } from "../../libs/base/http/network.ts";
import { scratchFolder } from "./basics.ts";

/** Listens on loopback until the test ends, and returns the port. */
export async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections?.();
  });
  return server.address().port;
}

export function clientOf(trusted, { env = {}, ...options } = {}) {
  const network = new Network(readSettings(env));
  onTestFinished(() => network.close());
  const pacer = { waitTurn: async () => {}, rest: async () => {} };
  return new Http({ network, pacer, trusted, deadlineMs: 20_000, signal: new AbortController().signal, ...options });
}

const cacheOfClient = new WeakMap();

/** A server that `answer(response, request, requestNumber)` drives, with a client and a cache for it. */
export async function serve(answer, { name = "file", ...options } = {}) {
  const seen = [];
  const server = createServer((request, response) => {
    cacheOfClient.set(response, cache);
    return answer(response, request, seen.push(request));
  });
  const url = new URL(`http://127.0.0.1:${await listen(server)}/${name}`);
  const [http, cache] = [clientOf([url], options), new DownloadCache(scratchFolder(), 1e9)];
  const fetchFile = (facts) => download({ url: url.href, ...facts }, { http, cache, deadlineMs: 20_000 });
  const bytesOf = async (facts) => readFileSync((await fetchFile(facts)).path);
  return { url, seen, http, cache, fetchFile, bytesOf };
}

export const send =
  (status, body = "", headers = {}) =>
  (response) =>
    response.writeHead(status, { "content-length": Buffer.byteLength(body), ...headers }).end(body);

const hasPartOf = (cache, bytes) =>
  existsSync(cache.folder) &&
  readdirSync(cache.folder).some(
    (name) => name.endsWith(".part") && statSync(cache.pathOf(name), { throwIfNoEntry: false })?.size >= bytes,
  );

/** A cut discards what the client has not read yet, so on a busy machine it waits until the piece is on disk. */
async function cutAfter(response, bytes) {
  const [cache, latest] = [cacheOfClient.get(response), Date.now() + 3_000];
  do await sleep(100);
  while (cache && !response.destroyed && !hasPartOf(cache, bytes) && Date.now() < latest);
  response.destroy();
}

/** Honours Range, and drops the connection after `piece` bytes. */
export function sendPiece(response, request, file, piece, headers) {
  const start = Number(/\d+/.exec(request.headers.range ?? "")?.[0] ?? 0);
  const range = start > 0 && { "content-range": `bytes ${start}-${file.length - 1}/${file.length}` };
  response.writeHead(range ? 206 : 200, { "content-length": file.length - start, ...range, ...headers });
  if (start + piece >= file.length) response.end(file.subarray(start));
  else response.write(file.subarray(start, start + piece), () => cutAfter(response, start + piece));
}
