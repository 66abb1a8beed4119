import { hash } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import type { Api, DemoServer } from "../../contract/demo.ts";

/** Answers a request in its own way and returns true, or leaves it to the stand-in. */
export type Interceptor = (request: IncomingMessage, response: ServerResponse, file: Buffer | undefined) => boolean;

export const etagOf = (file: Buffer): string => `"${hash("md5", file)}"`;

/** Serves a file as Apache does: a strong ETag, ranges, and 416 past the end. */
export function serveFile({ headers }: IncomingMessage, response: ServerResponse, file: Buffer): void {
  const etag = etagOf(file);
  const common = { etag, "accept-ranges": "bytes", "content-type": "application/x-gzip" };
  const range = /^bytes=(\d+)-$/.exec(headers.range ?? "");
  const start = range && (headers["if-range"] ?? etag) === etag ? Number(range[1]) : undefined;
  if (headers["if-none-match"] === etag) response.writeHead(304, { etag }).end();
  else if (start === undefined) response.writeHead(200, { ...common, "content-length": file.length }).end(file);
  else if (start >= file.length) response.writeHead(416, { "content-range": `bytes */${file.length}` }).end();
  else {
    const part = {
      "content-length": file.length - start,
      "content-range": `bytes ${start}-${file.length - 1}/${file.length}`,
    };
    response.writeHead(206, { ...common, ...part }).end(file.subarray(start));
  }
}

/** A publisher on loopback that lists files in Apache's index pages, and answers for made-up APIs. */
export class StandIn implements DemoServer {
  /** The paths asked for, in order. */
  readonly requests: string[] = [];
  intercept: Interceptor | undefined;
  private readonly apis = new Map<string, Api>();
  private readonly files = new Map<string, Buffer>();
  private readonly modifiedAt = new Map<string, Date>();
  private publications = 0;

  private constructor(
    private readonly server: Server,
    delayMs: number,
  ) {
    server.on("request", (request, response) => {
      if (delayMs > 0) setTimeout(() => this.answer(request, response), delayMs);
      else this.answer(request, response);
    });
  }

  /** `delayMs` is how long it takes to answer. */
  static async start(delayMs = 0): Promise<StandIn> {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    return new StandIn(server, delayMs);
  }

  get origin(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  urlOf(dataset: string): string {
    return `${this.origin}/OPENDATA/${dataset.toUpperCase()}/`;
  }

  publish(dataset: string, name: string, file: Buffer): void {
    const path = `/OPENDATA/${dataset.toUpperCase()}/${name}`;
    this.files.set(path, file);
    // The index shows minutes, so its clock moves by one with each publication.
    this.modifiedAt.set(path, new Date(Date.UTC(2026, 0, 1, 0, this.publications++)));
  }

  /** Serves an API at the dataset's address. With no dataset, it gets every path that nothing else claims. */
  mount(dataset: string | undefined, api: Api): void {
    this.apis.set(dataset ? `/OPENDATA/${dataset.toUpperCase()}/` : "/", api);
  }

  private async answerWith(
    api: Api,
    prefix: string,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const { pathname, searchParams: query } = new URL(request.url ?? "/", this.origin);
    const asked = {
      route: pathname.slice(prefix.length),
      query,
      method: request.method ?? "",
      headers: request.headers,
    };
    const [status, body = "", headers = {}] = api({ ...asked, body: await text(request).catch(() => "") }) ?? [404];
    response.writeHead(status, headers).end(typeof body === "string" ? body : JSON.stringify(body));
  }

  withdraw(dataset: string, name: string): void {
    this.files.delete(`/OPENDATA/${dataset.toUpperCase()}/${name}`);
  }

  withdrawAll(): void {
    this.files.clear();
    this.requests.length = 0;
  }

  private index(folder: string): string {
    const names = [...this.files.keys()]
      .filter((path) => path.startsWith(folder))
      .map((path) => path.slice(folder.length));
    const columnsOf = (path: string): string => {
      const time = (this.modifiedAt.get(path) ?? new Date(0)).toISOString().slice(0, 16).replace("T", " ");
      return `${time}  ${Math.ceil((this.files.get(path)?.length ?? 0) / 1024)}K`;
    };
    // A real index also lists files that are no data.
    const rows = ["Description.pdf", ...names]
      .sort()
      .map(
        (name) =>
          `<img src="/icons/compressed.gif" alt="[   ]"> <a href="${name}">${name}</a>   ${columnsOf(folder + name)}`,
      );
    return `<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 3.2 Final//EN">
<html><head><title>Index of ${folder}</title></head><body>
<pre><a href="?C=N;O=D">Name</a> <a href="?C=M;O=A">Last modified</a><hr><a href="/OPENDATA/">Parent Directory</a>
${rows.join("\n")}
<hr></pre></body></html>`;
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const { pathname } = new URL(request.url ?? "/", this.origin);
    const file = this.files.get(pathname);
    this.requests.push(pathname);
    if (this.intercept?.(request, response, file)) return;
    const prefix = /^\/OPENDATA\/[^/]+\//.exec(pathname)?.[0] ?? "/";
    const api = this.apis.get(prefix);
    if (api) void this.answerWith(api, prefix, request, response);
    else if (file) serveFile(request, response, file);
    else if (/^\/OPENDATA\/[A-Z\d]+$/.test(pathname)) response.writeHead(301, { location: `${pathname}/` }).end();
    else if (!/^\/OPENDATA\/[A-Z\d]+\/$/.test(pathname))
      response.writeHead(404, { "content-type": "text/html" }).end("<h1>Not Found</h1>");
    else
      response.writeHead(200, { "content-type": "text/html;charset=ISO-8859-1" }).end(this.index(pathname), "latin1");
  }

  async stop(): Promise<void> {
    const closed = once(this.server.close(), "close");
    this.server.closeAllConnections();
    await closed;
  }
}
