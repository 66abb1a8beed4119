import { z } from "zod";
import type { Queryable } from "../../base/db/pool.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import { describeIssues } from "../../base/errors/message.ts";
import { withoutCredentials } from "../../base/http/client.ts";
import { displayUrl } from "../../base/log/redact.ts";
import { isRetired, type Source } from "../../contract/define-source.ts";
import type { Publisher } from "../../contract/feed.ts";
import { Unit } from "../../contract/unit.ts";
import { LedgerClock } from "../ledger/clock.ts";
import { readCursors } from "../ledger/cursors.ts";
import { openLoads } from "../ledger/loads.ts";
import { missingRecords } from "../ledger/rejects.ts";
import type { RunRequest } from "../ledger/runs.ts";
import { type UnitHistory, USUAL_ORIGIN, unitHistory } from "../ledger/units.ts";
import { requireCredentials } from "../registry/source-settings.ts";
import { type Choice, chooseUnits } from "./choose-units.ts";
import type { Engine } from "./engine.ts";
import type { CheckedListing, ListedUnit } from "./listing.ts";
import { publisherOf } from "./publisher.ts";
import { isFromSameOrigin, placeMisdated } from "./unit-order.ts";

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

export const originOf = ({ options: { from } }: Engine): string => (from ? displayUrl(from) : USUAL_ORIGIN);

/** Asks the publisher what exists. It only reads the ledger. */
export async function listUnits(
  engine: Engine,
  db: Queryable,
  publisher: Publisher,
  { source: key, lane, since, until, isVerification }: RunRequest & { isVerification?: boolean },
  history: readonly UnitHistory[],
): Promise<CheckedListing> {
  const [source, clock] = [engine.registry.get(key), await LedgerClock.read(db)];
  const listing: CheckedListing = {
    units: [],
    ignored: [],
    origin: originOf(engine),
    isLocal: publisher.address.protocol === "file:",
    listedAt: clock.now(),
    clockSkewMs: clock.skewMs,
    unfinished: (await openLoads(db, key)).filter((load) => load.lane === lane).map(({ unit }) => unit),
    missing: await missingRecords(db, key),
  };
  if (isRetired(source) && lane === "refresh" && !engine.options.from)
    return { ...listing, ignored: [{ name: key, reason: `retired on ${source.retiresOn}` }] };
  if (!listing.isLocal) requireCredentials(source, engine.settings.env);
  const {
    units,
    ignored = [],
    sitemap,
  } = await source.feed.list({
    publisher,
    now: listing.listedAt,
    stored: engine.stores.of(source).storedRows(db),
    highest: (column) => engine.stores.of(source).highest(db, column),
    cursors: new Map((await readCursors(db, key)).map((cursor) => [cursor.subSource, cursor])),
    unfinished: listing.unfinished,
    missing: listing.missing,
    scopes: [
      ...new Set(history.filter((unit) => unit.scope && isFromSameOrigin(unit, listing)).map(({ scope }) => scope)),
    ],
    isVerification,
    range: lane === "backfill" ? { since: since ?? undefined, until: until ?? undefined } : undefined,
  });
  // A feed counts on from its clock by a millisecond per unit, to keep their order.
  const onLedgerClock = (unit: Unit): ListedUnit =>
    clock.isReading(unit.version, units.length)
      ? { ...unit, version: clock.corrected(unit.version), isClocked: true }
      : { ...unit, isClocked: false };
  const checked = checkUnits(source, publisher, units).map(onLedgerClock);
  return { ...listing, units: placeMisdated(checked, listing.listedAt, history), ignored, sitemap };
}

/** The units that a backfill would load if it were planned now. */
export async function previewRun(engine: Engine, request: RunRequest, signal: AbortSignal): Promise<Choice> {
  const [source, history] = [engine.registry.get(request.source), await unitHistory(engine.pool, request.source)];
  const listing = await listUnits(engine, engine.pool, publisherOf(engine, source, signal), request, history);
  return chooseUnits(source, listing, history, request);
}
