import { z } from "zod";
import type { Queryable } from "../db/pool.ts";
import { PermanentError } from "../errors/errors.ts";
import { describeIssues } from "../errors/message.ts";
import { withoutCredentials } from "../http/client.ts";
import { readCursors } from "../ledger/cursors.ts";
import { openLoads } from "../ledger/loads.ts";
import type { RunRequest } from "../ledger/runs.ts";
import { unitHistory } from "../ledger/units.ts";
import { isRetired, type Source } from "../source/define-source.ts";
import type { IgnoredFile, Publisher, SitemapPage } from "../source/feed.ts";
import { requireCredentials } from "../source/source-settings.ts";
import { Unit } from "../source/unit.ts";
import { type Choice, chooseUnits } from "./choose-units.ts";
import type { Engine } from "./engine.ts";
import { publisherOf } from "./publisher.ts";
import { storedBy } from "./stored.ts";

export interface CheckedListing {
  units: Unit[];
  ignored: IgnoredFile[];
  sitemap?: SitemapPage[];
}

function checkUnits(source: Source, publisher: Publisher, listed: unknown): Unit[] {
  const units = z.array(Unit).safeParse(listed);
  if (!units.success)
    throw new PermanentError(`The feed of ${source.key} listed a wrong unit. ${describeIssues(units.error)}.`);
  const byKey = new Map<string, Unit>();
  for (const unit of units.data) {
    if (unit.file?.url.startsWith("file:") && publisher.address.protocol !== "file:") {
      throw new PermanentError(
        `The listing of ${source.key} names a local file for ${unit.key}. Only --from may do that.`,
      );
    }
    byKey.set(unit.key, { ...unit, file: unit.file && { ...unit.file, url: withoutCredentials(unit.file.url).href } });
  }
  return [...byKey.values()];
}

/** Asks the publisher what exists. It only reads the ledger. */
export async function listUnits(
  engine: Engine,
  db: Queryable,
  publisher: Publisher,
  { source: key, lane, since, until }: RunRequest,
): Promise<CheckedListing> {
  const source = engine.registry.get(key);
  if (isRetired(source) && lane === "refresh" && !engine.options.from)
    return { units: [], ignored: [{ name: key, reason: `retired on ${source.retiresOn}` }] };
  if (publisher.address.protocol !== "file:") requireCredentials(source, engine.settings.env);
  const {
    units,
    ignored = [],
    sitemap,
  } = await source.feed.list({
    publisher,
    stored: storedBy(db, source),
    cursors: new Map((await readCursors(db, key)).map((cursor) => [cursor.subSource, cursor])),
    unfinished: (await openLoads(db, key)).filter((load) => load.lane === lane).map(({ unit }) => unit),
    range: lane === "backfill" ? { since: since ?? undefined, until: until ?? undefined } : undefined,
  });
  return { units: checkUnits(source, publisher, units), ignored, sitemap };
}

/** The units that a run would load if it were planned now, in the order in which they would apply. */
export async function previewRun(engine: Engine, request: RunRequest, signal: AbortSignal): Promise<Choice> {
  const publisher = publisherOf(engine, engine.registry.get(request.source), signal);
  const { units } = await listUnits(engine, engine.pool, publisher, request);
  const choice = chooseUnits(units, await unitHistory(engine.pool, request.source), request);
  return { ...choice, wanted: choice.wanted.toSorted((a, b) => a.version.getTime() - b.version.getTime()) };
}
