import { createHash } from "node:crypto";
import type { Pool } from "../../base/db/pool.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Entry } from "../../contract/feed.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import { clearSuspect, fatalFingerprints, markFatal, suspect } from "../ledger/suspects.ts";
import { readingVersionOf } from "../parsing/link-document.ts";

/** A process can die for any reason once. Twice inside the same record's parser is no chance. */
const DEATHS_TO_BLAME = 2;

export const FATAL_REASON =
  "the process died each time that it parsed this record. Look for an out-of-memory kill, or mend the parser";

/** Without its name, which can be its place in a unit and so differ from one reading to the next. */
export function suspectKeyOf(source: Source, jurisdictions: Jurisdictions, { id, bytes }: Entry): string {
  return createHash("sha256")
    .update(`${readingVersionOf(source, jurisdictions)} ${id}\0`)
    .update(bytes)
    .digest("hex");
}

/**
 * Finds a record that kills the process, by noting each in the ledger while it is parsed. That is slow, so it is done
 * only near a death.
 */
export class DeathWatch {
  private constructor(
    private readonly pool: Pool,
    private readonly source: Source,
    private readonly jurisdictions: Jurisdictions,
    private readonly fatal: ReadonlySet<string>,
    private readonly span: { from: number; to: number } | undefined,
  ) {}

  /** `span` is the positions to watch, if any. */
  static async start(
    pool: Pool,
    source: Source,
    jurisdictions: Jurisdictions,
    span?: { from: number; to: number },
  ): Promise<DeathWatch> {
    return new DeathWatch(pool, source, jurisdictions, await fatalFingerprints(pool, source.key), span);
  }

  isWatching(position: number): boolean {
    return this.span !== undefined && position >= this.span.from && position <= this.span.to;
  }

  isFatal(entry: Entry): boolean {
    return this.fatal.size > 0 && this.fatal.has(suspectKeyOf(this.source, this.jurisdictions, entry));
  }

  async watch<T>(entry: Entry, parse: () => Promise<T>): Promise<T> {
    const key = suspectKeyOf(this.source, this.jurisdictions, entry);
    if ((await suspect(this.pool, this.source.key, key)) >= DEATHS_TO_BLAME) {
      await markFatal(this.pool, this.source.key, key);
      throw new PermanentError(
        `${entry.name}${entry.id ? ` (${entry.id})` : ""}: ${FATAL_REASON}. ` +
          `The next try sets it aside and loads the rest.`,
      );
    }
    const result = await parse();
    await clearSuspect(this.pool, this.source.key, key);
    return result;
  }
}
