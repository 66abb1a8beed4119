import type { IncomingMessage } from "node:http";
import { type Interceptor, StandIn, serveFile } from "../../libs/feeds/stand-ins/stand-in.ts";
import { type Edition, isDila } from "./scenario.ts";

const CSV_NAME = "whole.csv";
const API_SOURCE = "api";
const PAGE_SIZE = 8;

type Records = (readonly [code: string, body: string])[];

/** Every source's publisher, on one stand-in. */
export class Publishers {
  /** Sees each request for a file or a page of the API. */
  intercept: Interceptor | undefined;
  private apiRecords: Records | undefined;
  private readonly changedAt = new Map<string, Date>();

  private constructor(private readonly standIn: StandIn) {
    standIn.intercept = (request, response, file) => {
      const source = request.url?.split("/")[2]?.toLowerCase() ?? "";
      const page = source === API_SOURCE ? this.pageFor(request) : undefined;
      if (this.intercept?.(request, response, file ?? page)) {
        this.noteChange(source);
        return true;
      }
      if (page) serveFile(request, response, page);
      return page !== undefined;
    };
  }

  static async start(): Promise<Publishers> {
    return new Publishers(await StandIn.start());
  }

  private pageFor({ url = "" }: IncomingMessage): Buffer | undefined {
    if (!this.apiRecords) return undefined;
    const from = Number(new URL(url, this.standIn.origin).searchParams.get("from"));
    const [end, total] = [from + PAGE_SIZE, this.apiRecords.length];
    const records = this.apiRecords.slice(from, end).map(([code, body]) => ({ code, body }));
    return Buffer.from(JSON.stringify({ records, total, next: end < total ? end : null }));
  }

  urlOf(source: string): string {
    return this.standIn.urlOf(source) + (isDila(source) ? "" : source === API_SOURCE ? "records" : CSV_NAME);
  }

  /** A refresh that was asked for before now may not have seen what holds from now on. */
  noteChange(source: string): void {
    this.changedAt.set(source, new Date(Date.now() + 1));
  }

  lastChangeOf(source: string): Date {
    return this.changedAt.get(source) ?? new Date(0);
  }

  publishFile(source: string, name: string, file: Buffer): void {
    this.standIn.publish(source, name, file);
    this.noteChange(source);
  }

  withdraw(source: string, name: string): void {
    this.standIn.withdraw(source, name);
    this.noteChange(source);
  }

  publishRecords(source: string, records: Records): void {
    const lines = ["code,body", ...records.map(([code, body]) => `${code},"${body}"`)];
    if (source === API_SOURCE) this.apiRecords = records;
    else this.standIn.publish(source, CSV_NAME, Buffer.from(`${lines.join("\n")}\n`));
    this.noteChange(source);
  }

  publish({ source, archives, offer }: Edition): void {
    if (!isDila(source)) this.publishRecords(source, [...offer]);
    for (const { name, file } of archives) this.publishFile(source, name, file);
  }

  withdrawAll(): void {
    this.standIn.withdrawAll();
    this.apiRecords = undefined;
  }

  stop(): Promise<void> {
    return this.standIn.stop();
  }
}
