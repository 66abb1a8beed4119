// What a pack brings to `moisson demo`: made-up publishers, which the real pipeline then loads.

export interface ApiRequest {
  /** The path below the source's address. */
  route: string;
  query: URLSearchParams;
  method: string;
  headers: Record<string, string | string[] | undefined>;
  body: string;
}

/** A body that is no string is sent as JSON. Undefined is a 404. */
export type ApiReply = [status: number, body?: unknown, headers?: Record<string, string>] | undefined;
export type Api = (request: ApiRequest) => ApiReply;

/** The server on loopback that stands in for every publisher. Each source has an address of its own on it. */
export interface DemoServer {
  /** Adds a file to the index at the source's address. */
  publish(source: string, name: string, file: Buffer): void;
  /** Answers every request below the source's address. */
  mount(source: string, api: Api): void;
}

export interface Demo {
  /** The keys of the sources to load. */
  sources: readonly string[];
  /** Environment variables that they need, such as a made-up API key. */
  settings?: Record<string, string>;
  /** What to try afterwards: a line of introduction, and the arguments of some `moisson` commands. */
  hint?: { introduction: string; commands: string[] };
  /** Offers what there is at the start. */
  begin(server: DemoServer, now: Date): void;
  /** Offers something new. A live demo calls it every minute. */
  advance?(server: DemoServer, now: Date): void;
}
