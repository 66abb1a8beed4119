import { PermanentError } from "../../base/errors/errors.ts";
import type { Difference } from "../../contract/destination.ts";
import type { IgnoredFile } from "../../contract/feed.ts";
import type { Unit } from "../../contract/unit.ts";
import { recordAction } from "../ledger/actions.ts";
import { hasSnapshot } from "../ledger/cursors.ts";
import {
  addStoredIds,
  countFindings,
  createFindings,
  type Judging,
  readFindings,
  settleFindings,
} from "../ledger/findings.ts";
import { unpackRecords } from "../ledger/packed-records.ts";
import { openScratchLedger } from "../ledger/scratch.ts";
import { type UnitHistory, unitHistory } from "../ledger/units.ts";
import type { VerifyReport, VerifyRequest } from "../ledger/verifications.ts";
import { whileSourceRests } from "../operations/source-at-rest.ts";
import { chooseUnits } from "../pipeline/choose-units.ts";
import { deriveSource } from "../pipeline/derive-source.ts";
import type { Engine } from "../pipeline/engine.ts";
import { listUnits } from "../pipeline/list-units.ts";
import { publisherOf } from "../pipeline/publisher.ts";
import { findRetractions, type Retraction } from "../pipeline/retractions.ts";
import { patiently, patientManners } from "./patience.ts";
import { type Examination, inOwnTransaction, readOffer, type UnitRead } from "./read-offer.ts";
import { type Repairs, repairFindings } from "./repair.ts";

export const MAX_DIFFERENCES_KEPT = 1_000;
const MAX_WARNINGS = 20;

export interface VerifyOptions extends Pick<Examination, "signal" | "onProgress"> {
  /** Gets every difference, a page at a time, before any is repaired. */
  onDifferences?(page: Difference[]): Promise<void>;
}

interface Offer {
  units: Unit[];
  skipped: IgnoredFile[];
  history: UnitHistory[];
  /** Those that the units listed can settle. */
  retractions: Retraction[];
  listedAt: Date;
}

const isWholeSource = ({ since, until }: VerifyRequest): boolean => !since && !until;

/** The units that a backfill of the same range would read, were the withdrawn ones forgotten. */
async function listOffer({ engine, source, publisher, signal }: Examination, request: VerifyRequest): Promise<Offer> {
  const [run, history] = [
    { ...request, lane: "backfill", isVerification: true } as const,
    await unitHistory(engine.pool, source.key),
  ];
  const listing = await patiently(engine, signal, () => listUnits(engine, engine.pool, publisher, run, history));
  const standing = history.filter(({ flaw }) => flaw !== "withdrawn");
  const hasBase = await hasSnapshot(engine.pool, source.key);
  const retractions = isWholeSource(request)
    ? findRetractions(source, listing, standing, { includesDoubtful: true }).filter(({ base }) => base || !hasBase)
    : [];
  const kept = standing.filter((unit) => !retractions.some(({ withdrawn }) => withdrawn.includes(unit)));
  const { wanted, ignored } = chooseUnits(source, listing, kept, run);
  if (wanted.length === 0) {
    const why = ignored[0] ? `${ignored[0].name} is ${ignored[0].reason}` : "No listed unit falls in that range";
    throw new PermanentError(`There is nothing to compare ${source.key} with. ${why}.`);
  }
  const skipped = ignored.filter(({ name }) =>
    history.some(({ key, outcome }) => key === name && outcome === "skipped"),
  );
  return { units: wanted, skipped, history, retractions, listedAt: listing.listedAt };
}

function newsAmong(reads: UnitRead[], { history }: Offer): UnitRead[] {
  const known = new Map(history.map((unit) => [unit.key, unit]));
  return reads.filter(({ unit, sha256 }) => {
    const last = known.get(unit.key);
    return last?.outcome !== "applied" || (last.fetched?.sha256 ?? undefined) !== sha256;
  });
}

function rulesFor(
  { engine, source, publisher }: Examination,
  request: VerifyRequest,
  offer: Offer,
  reads: UnitRead[],
): Judging {
  const known = new Map(offer.history.map((unit) => [unit.key, unit]));
  // An archive is all that its unit ever delivered. A window of an API may since have lost a record to a later one.
  const archives = source.feed.listsEveryArchive ? reads.flatMap(({ unit }) => known.get(unit.key) ?? []) : [];
  const hasBase = offer.history.some(({ mode, outcome }) => mode === "snapshot" && outcome === "applied");
  const isSelfContained = !hasBase || reads.some(({ unit }) => unit.mode === "snapshot");
  return {
    source: source.key,
    answerableUnits: [
      ...(isSelfContained ? archives : []),
      ...offer.retractions.flatMap(({ withdrawn }) => withdrawn),
    ].map(({ id }) => id),
    isWholeOffer: isWholeSource(request) && !engine.options.from,
    isEverything:
      Boolean(source.feed.backfillsEverything) &&
      isWholeSource(request) &&
      publisher.address.protocol !== "file:" &&
      reads.every(({ shortfall }) => shortfall === 0),
    news: newsAmong(reads, offer).map(({ unit }) => unit.key),
  };
}

async function repair(examination: Examination, offer: Offer, reads: UnitRead[], lasting: number): Promise<Repairs> {
  const { engine, source } = examination;
  const { listedAt: time, retractions } = offer;
  const repairs = await repairFindings(examination, { time, reads, news: newsAmong(reads, offer), retractions });
  await recordAction(engine.pool, source.key, "repair", { repaired: repairs.repaired, held: repairs.held });
  // Rows that were changed behind the ledger's back were counted as they had been.
  if (lasting > 0) await engine.stores.of(source).recount();
  await deriveSource(engine, source, []);
  return repairs;
}

async function examine(
  examination: Examination,
  request: VerifyRequest,
  options: VerifyOptions,
): Promise<VerifyReport> {
  const { source, destination, connection } = examination;
  const offer = await listOffer(examination, request);
  const reads = await readOffer(examination, offer.units);
  const unchecked = await inOwnTransaction(connection, async () => {
    for await (const ids of destination.storedIds(connection)) await addStoredIds(connection, ids);
    return settleFindings(connection, rulesFor(examination, request, offer, reads));
  });
  const counts = await countFindings(connection);
  let differences: Difference[] | undefined;
  for await (const page of readFindings(connection, MAX_DIFFERENCES_KEPT)) {
    differences ??= page;
    await options.onDifferences?.(page);
  }

  const found = counts.missing + counts.extra + counts.different;
  const isDue = request.repairs && found + offer.retractions.length > 0;
  const { repaired, held, refused } = isDue
    ? await repair(examination, offer, reads, counts.lasting)
    : { repaired: 0, held: 0, refused: [] };
  const warnings = [
    ...offer.skipped.map(({ name }) => `${name} was not read, since an operator skipped it.`),
    ...reads.flatMap(({ unit, shortfall }) => (shortfall ? `${unit.key} lacks ${shortfall} announced records.` : [])),
    ...refused,
  ];
  return {
    source: source.key,
    ok: repaired >= found,
    units: reads.length,
    ...counts,
    unchecked,
    repaired,
    held,
    differences: differences ?? [],
    warnings: warnings.slice(0, MAX_WARNINGS),
  };
}

/** Compares what the publisher offers now with the stored rows themselves, and mends them if asked to. */
export function verifySource(engine: Engine, request: VerifyRequest, options: VerifyOptions): Promise<VerifyReport> {
  const [source, { signal }] = [engine.registry.get(request.source), options];
  return whileSourceRests(engine, source, ["refresh"], signal, async (connection) => {
    const publisher = publisherOf(engine, source, signal, patientManners(engine));
    const destination = await engine.stores.of(source).openDestination();
    await unpackRecords(engine.pool, source.key, signal);
    const scratch = await openScratchLedger(connection);
    await createFindings(connection);
    return examine({ ...options, engine, source, publisher, destination, connection, scratch }, request, options);
  });
}
