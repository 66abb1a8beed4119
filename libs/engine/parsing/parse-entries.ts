import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { readVariable, SETTINGS } from "../../base/config/settings.ts";
import { messageOf } from "../../base/errors/message.ts";
import { today } from "../../base/formats/dates.ts";
import { startWatching, stopWatching } from "../../base/formats/field-watch.ts";
import { within } from "../../base/runtime/service.ts";
import { dyingIfStalled } from "../../base/runtime/stall-guard.ts";
import { finishesWithin } from "../../base/runtime/time-budget.ts";
import type { Content } from "../../contract/content.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Entry } from "../../contract/feed.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import type { ParseContext, Parsed } from "../../contract/record.ts";
import { RowError } from "../../contract/table-rows.ts";
import { contentOf } from "./parse-entry.ts";
import { unreadPaths } from "./unread-fields.ts";

/** Setting a time limit costs more than parsing a row, so one limit covers as many entries as fit in this time. */
const SLICE_MS = 25;
const EXTRA_MS_PER_BYTE = 1_000 / 2 ** 20;
/** Other jobs compute on the same thread, so a stall is blamed on a parser only well beyond its budget. */
const [STALL_BUDGETS, STALL_GRACE_MS] = [3, 5_000];

export type Reading = { warnings: { code: string; detail: string }[] } & (
  | { content: Content | { skip: string }; unread: string[] }
  | { failure: { kind: "unreadable" | "slow"; reason: string; id?: string } }
);

/** One entry on its way through a parser, which may answer at once or with a promise. */
class Parsing {
  private readonly warnings: Reading["warnings"] = [];
  private readonly context: ParseContext = { warn: (code, detail) => void this.warnings.push({ code, detail }) };
  pending: PromiseLike<Parsed> | undefined;

  constructor(
    private readonly source: Source,
    private readonly jurisdictions: Jurisdictions,
    private readonly entry: Entry,
    readonly limitMs: number,
    private readonly day: string,
  ) {}

  private failed(kind: "unreadable" | "slow", reason: string, id?: string): Reading {
    stopWatching(this.entry.bytes);
    return { warnings: this.warnings, failure: { kind, reason, id } };
  }

  tooSlow(): Reading {
    const seconds = Math.round(this.limitMs / 100) / 10;
    return this.failed("slow", `parsing it took over ${seconds} s. Mend the parser, or raise MOISSON_RECORD_BUDGET_MS`);
  }

  private check(parsed: Parsed): Reading {
    try {
      const { source } = this;
      const content = contentOf(source, this.jurisdictions, parsed, this.context, this.day);
      const watch = stopWatching(this.entry.bytes);
      const unread = watch && !("skip" in content) ? unreadPaths(watch, source.parser.ignores ?? {}) : [];
      return { warnings: this.warnings, content, unread };
    } catch (error) {
      return this.failed("unreadable", messageOf(error), error instanceof RowError ? error.id : undefined);
    }
  }

  /** Undefined if the parser has answered with a promise. */
  start(): Reading | undefined {
    try {
      if (this.source.parser.ignores) startWatching(this.entry.bytes);
      const parsed = this.source.parser.parse(this.entry, this.context);
      if (!("then" in parsed)) return this.check(parsed);
      this.pending = parsed;
      return undefined;
    } catch (error) {
      return this.failed("unreadable", messageOf(error));
    }
  }

  async finish(pending: PromiseLike<Parsed>): Promise<Reading> {
    let reading: Reading | undefined;
    const check = (parsed: Parsed): void => {
      reading = this.check(parsed);
    };
    const checking = Promise.resolve(pending).then(
      (parsed) => finishesWithin(this.limitMs, () => check(parsed)),
      (error) => {
        reading = this.failed("unreadable", messageOf(error));
      },
    );
    await dyingIfStalled(STALL_BUDGETS * this.limitMs + STALL_GRACE_MS, () => within(this.limitMs, checking));
    return reading ?? this.tooSlow();
  }
}

/**
 * Parses the entries in turn, each within its time budget. Documents stand as on `day`.
 * It never throws on an entry's account.
 */
export async function parseEntries(
  source: Source,
  jurisdictions: Jurisdictions,
  entries: readonly Entry[],
  budgetMs: number = readVariable(process.env, ...SETTINGS.recordBudgetMs),
  day: string = today(),
): Promise<Reading[]> {
  const readings: Reading[] = [];
  const parsings = entries.map(
    (entry) => new Parsing(source, jurisdictions, entry, budgetMs + entry.bytes.length * EXTRA_MS_PER_BYTE, day),
  );
  const limitMs = Math.max(0, ...parsings.map((parsing) => parsing.limitMs)) + SLICE_MS;
  const current = (): Parsing | undefined => parsings[readings.length];
  while (current()) {
    const sliceEndsAt = performance.now() + SLICE_MS;
    const isInTime = finishesWithin(limitMs, () => {
      for (let reading = current()?.start(); reading; reading = current()?.start())
        if (readings.push(reading) === entries.length || performance.now() > sliceEndsAt) return;
    });
    const stopped = current();
    if (stopped && !isInTime) readings.push(stopped.tooSlow());
    else if (stopped?.pending) readings.push(await stopped.finish(stopped.pending));
    // Pausing lets the previous batch's write and the job's lock go on.
    else if (stopped) await yieldToEventLoop();
  }
  return readings;
}
