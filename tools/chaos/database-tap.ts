import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";

/** How long the server takes to notice that the far end of a silent connection is gone. */
const KEEP_ALIVE_MS = 10_000;

/** What a worker is about to send, inside a transaction that writes a unit. */
export type WriteStep = "statement" | "copy" | "copy_data" | "commit";

export interface Line {
  /** Drops the connection now. */
  cut(): void;
  /** Lets half of this message reach the server, then drops the connection. */
  cutAfterFirstHalf(): void;
  /** Lets this message reach the server, and drops the connection before the answer gets back. */
  cutAfterDelivery(): void;
}

export type StepListener = (step: WriteStep, line: Line) => Promise<void>;

function stepOf(message: string, isCopying: boolean): WriteStep {
  if (isCopying) return "copy_data";
  if (message.includes("copy ") && message.includes("from stdin")) return "copy";
  return message.endsWith("commit\0") ? "commit" : "statement";
}

/** A relay between one worker and PostgreSQL. It knows when that worker is mid-write, and can break the line there. */
export class DatabaseTap {
  listener: StepListener | undefined;
  private readonly writing = new Set<Socket>();
  private readonly clients = new Set<Socket>();
  private readonly muted = new Set<Socket>();

  private constructor(
    private readonly server: Server,
    private readonly databaseUrl: string,
  ) {
    server.on("connection", (client) => this.relay(client));
  }

  static async start(databaseUrl: string): Promise<DatabaseTap> {
    const server = createServer({ noDelay: true }).listen(0, "127.0.0.1");
    await once(server, "listening");
    return new DatabaseTap(server, databaseUrl);
  }

  get url(): string {
    return Object.assign(new URL(this.databaseUrl), { port: (this.server.address() as AddressInfo).port }).href;
  }

  get isWriting(): boolean {
    return this.writing.size > 0;
  }

  get isMuted(): boolean {
    return this.muted.size > 0;
  }

  /** The connections that are open stay so, and carry nothing more. New ones work. */
  mute(): void {
    for (const client of this.clients) this.muted.add(client);
  }

  private relay(client: Socket): void {
    const upstream = connect({ host: "127.0.0.1", port: Number(new URL(this.databaseUrl).port), noDelay: true });
    const cut = (): void => {
      if (!this.clients.delete(client)) return;
      this.writing.delete(client);
      client.destroy();
      if (this.muted.delete(client)) setTimeout(() => upstream.destroy(), KEEP_ALIVE_MS).unref();
      else upstream.destroy();
    };
    let isAnswerLost = false;
    const lineFor = (chunk: Buffer): Line => ({
      cut,
      cutAfterFirstHalf: () => void upstream.end(chunk.subarray(0, chunk.length >> 1), cut),
      cutAfterDelivery: () => {
        isAnswerLost = true;
      },
    });
    this.clients.add(client);
    client.on("error", () => {}).on("close", cut);
    upstream.on("error", () => {}).on("close", () => this.muted.has(client) || client.end(cut));
    upstream.on("data", (chunk) => {
      if (this.muted.has(client)) return;
      if (isAnswerLost) cut();
      else if (client.writable) client.write(chunk);
    });

    let isCopying = false;
    client.on("data", async (chunk) => {
      if (this.muted.has(client)) return;
      const message = chunk.toString("latin1");
      // A writer names its transaction first of all.
      if (message.includes("set_config('application_name'")) this.writing.add(client);
      if (this.writing.has(client)) {
        const step = stepOf(message, isCopying);
        isCopying = step === "copy";
        client.pause();
        await this.listener?.(step, lineFor(chunk));
        if (step === "commit") this.writing.delete(client);
        client.resume();
      }
      if (upstream.writable && !client.destroyed) upstream.write(chunk);
    });
  }

  stop(): void {
    this.server.close();
    for (const client of this.clients) client.destroy();
  }
}
