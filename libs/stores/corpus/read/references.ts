import { anyOf, Parameters } from "../../../base/db/parameters.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { today } from "../../../base/formats/dates.ts";
import { countryOf, type Jurisdictions, type Lookup, usualLanguage } from "../../../contract/jurisdiction.ts";
import { readCoverage } from "./coverage.ts";
import {
  byNumberAlone,
  type Difference,
  dayOf,
  differencesOf,
  hasTitle,
  inWords,
  type NearMiss,
} from "./near-misses.ts";
import { lineOf, type Summary, summaryColumns } from "./summaries.ts";

const MAX_MATCHES = 1_000;
const MAX_CANDIDATES = 30;
const MAX_NEAR_MISSES = 10;
const MAX_VERSIONS = 500;

export type Resolution =
  | { outcome: "found"; document: Summary; differences?: Difference[]; notes?: string[]; as_of?: string }
  | { outcome: "ambiguous" | "not_in_force"; candidates: Summary[]; is_complete: boolean }
  | { outcome: "unknown"; near_misses?: NearMiss[] };

export const readingsOf = (reference: string, jurisdictions: Jurisdictions): Lookup[] =>
  jurisdictions.flatMap((known) => known.readReference(reference));

/** The readings that may open a document. */
export const lookupsOf = (reference: string, jurisdictions: Jurisdictions): Lookup[] =>
  readingsOf(reference, jurisdictions).filter(({ offer }) => !offer);

export function matching(tx: Tx, lookups: readonly Lookup[], day: string): Promise<Summary[]> {
  const p = new Parameters();
  const conditions = lookups.map((lookup) => {
    if ("id" in lookup) return `d.id = ${p.bind(lookup.id, "text")}`;
    if ("alias" in lookup) {
      // Spelt so that the planner cannot trade the alias's index for the far larger one on tags.
      const chosen = lookup.tags ? ` and (d.tags @> ${p.bind(JSON.stringify(lookup.tags), "jsonb")}) is true` : "";
      return `(d.aliases @> ${p.bind([lookup.alias], "text[]")}${chosen})`;
    }
    const dated = lookup.date ? ` and d.date = ${p.bind(lookup.date, "date")}` : "";
    return `(d.tags @> ${p.bind(JSON.stringify(lookup.tags), "jsonb")}${dated})`;
  });
  // Materialised, or the limit would tempt the planner into reading the table from its start.
  return selectAll(
    tx,
    `with found as materialized (
       select ${summaryColumns(p.bind(day, "date"))}
       from corpus.documents d
       where ${anyOf(conditions)}
     )
     select *
     from found
     where kind <> 'chunk'
     order by date desc nulls last, id
     limit ${MAX_MATCHES}`,
    p.values,
  );
}

/** What the plain readings find, or else the first fallback that finds anything, and the readings that found it. */
export async function bestMatching(
  tx: Tx,
  lookups: readonly Lookup[],
  day: string,
): Promise<{ documents: Summary[]; used: Lookup[] }> {
  const tiers = [
    lookups.filter(({ fallback }) => !fallback),
    ...lookups.filter(({ fallback }) => fallback).map((lookup) => [lookup]),
  ];
  for (const used of tiers) {
    const found = used.length > 0 ? await matching(tx, used, day) : [];
    if (found.length === 0) continue;
    const narrowed = (all: Summary[], fits: (document: Summary) => boolean): Summary[] => {
      const kept = new Set(all.filter(fits).map(identityOf));
      return kept.size > 0 ? all.filter((document) => kept.has(identityOf(document))) : all;
    };
    const dated = narrowed(found, (document) =>
      used.some((lookup) => "date" in lookup && lookup.date === dayOf(document)),
    );
    return {
      documents: narrowed(dated, (document) => used.some(({ title }) => title && hasTitle(document, title))),
      used,
    };
  }
  return { documents: [], used: [...lookups] };
}

/** In any case, and with or without its language. */
export const idLookups = (typed: string, ...languages: string[]): Lookup[] => {
  const id = typed.trim().toLowerCase();
  return [{ id }, ...languages.map((language) => ({ id: `${id}:${language}` }))];
};

/** Every version that shares one of these documents' `cid`, newest first. */
export function versionsOf(tx: Tx, documents: readonly Summary[], day: string): Promise<Summary[]> {
  return selectAll(
    tx,
    `select ${summaryColumns("$2::date")}
     from corpus.documents d
     where d.tags ? 'cid' and d.tags->>'cid' = any($1)
     order by d.date desc nulls last, d.id
     limit ${MAX_VERSIONS}`,
    [documents.flatMap(({ tags }) => tags.cid ?? []), day],
  );
}

/** What two rows share if they are versions, translations or copies of one thing. */
export function identityOf({ id, kind, canonical_id, tags }: Summary): string {
  if (kind === "decision") return String(tags.text_id ?? canonical_id ?? id);
  return tags.text_id && tags.article_number ? `${tags.text_id} ${tags.article_number}` : String(tags.cid ?? id);
}

function appliesOn(day: string, { kind, date, date_end, in_force }: Summary): boolean {
  return in_force ?? ((date ?? "") <= day && (kind === "record" || (date_end ?? "9") > day));
}

/** The best row of each thing. The list is newest first, and stays so among equals. */
function bestOfEach(documents: Summary[], language: string): Summary[] {
  const flaws = (document: Summary): number =>
    4 * Number(document.language !== language) +
    2 * Number(Boolean(document.tags.as_published) || document.tags.enforcement_status === "never_in_force") +
    Number(document.canonical_id !== null);
  const best = new Map<string, Summary>();
  for (const document of documents.toSorted((a, b) => flaws(a) - flaws(b)))
    if (!best.has(identityOf(document))) best.set(identityOf(document), document);
  return [...best.values()];
}

function choose(documents: Summary[], language: string, atDate: string | undefined): Resolution {
  const several = (outcome: "ambiguous" | "not_in_force", all: Summary[]): Resolution => ({
    outcome,
    candidates: all.slice(0, MAX_CANDIDATES),
    is_complete: all.length <= MAX_CANDIDATES && documents.length < MAX_MATCHES,
  });
  // The gazette's wording stands in only for what was never consolidated. It would hide a repeal.
  const consolidated = new Set(documents.filter(({ in_force }) => in_force !== null).map(identityOf));
  const usable = documents.filter((document) => !document.tags.as_published || !consolidated.has(identityOf(document)));
  const applying = usable.filter((document) => appliesOn(atDate ?? today(), document));
  if (atDate && applying.length === 0) return several("not_in_force", documents);
  // With no day asked for, a repealed text is as likely to be meant as one in force.
  const editionOf = (document: Summary): string => `${identityOf(document)} ${document.language}`;
  const current = new Set(applying.map(editionOf));
  const others = atDate ? [] : usable.filter((document) => !current.has(editionOf(document)));
  const [document, ...rivals] = bestOfEach([...applying, ...others], language);
  if (!document) return { outcome: "unknown" };
  return rivals.length === 0 ? { outcome: "found", document } : several("ambiguous", [document, ...rivals]);
}

/** Says what the document that was found has, and the reference does not. */
function withDoubts(resolution: Resolution, used: Lookup[]): Resolution {
  if (resolution.outcome !== "found") return resolution;
  const { document } = resolution;
  const [differences = []] = used.map((lookup) => differencesOf(document, lookup)).sort((a, b) => a.length - b.length);
  // With no number, only the title tells a text from one of its day that is not loaded.
  const title = used.find((lookup) => !("alias" in lookup))?.title;
  if (title && !document.tags.article_number && !hasTitle(document, title))
    differences.push({ what: "title", cited: `"${title}"`, actual: `"${document.title}"` });
  const notes = [used[0]?.fallback ?? "", inWords(differences)].filter(Boolean);
  const as_of = used.find(({ asOf }) => asOf)?.asOf;
  return {
    ...resolution,
    ...(as_of && { as_of }),
    ...(differences.length > 0 && { differences }),
    ...(notes.length > 0 && { notes }),
  };
}

/** What has the number but another day or court, and what a jurisdiction offers. The closest come first. */
async function nearMissesOf(tx: Tx, readings: Lookup[], language: string): Promise<NearMiss[]> {
  const misses: NearMiss[] = [];
  for (const lookup of readings) {
    const wider = lookup.offer ? lookup : byNumberAlone(lookup);
    for (const document of wider ? bestOfEach(await matching(tx, [wider], today()), language) : []) {
      const differences = differencesOf(document, lookup);
      misses.push({ ...document, differences, reason: lookup.offer ?? inWords(differences) });
    }
  }
  return misses
    .filter(({ reason }) => reason)
    .sort((a, b) => a.differences.length - b.differences.length)
    .filter(({ id }, rank, all) => all.findIndex((other) => other.id === id) === rank)
    .slice(0, MAX_NEAR_MISSES);
}

/** Finds the one document that a citation or an id means. With `askedDate`, it is the version of that day. */
export function resolveReference(
  tx: Tx,
  reference: string,
  jurisdictions: Jurisdictions,
  language: string,
  askedDate?: string,
): Promise<Resolution> {
  const asId = idLookups(reference, language);
  return resolveReadings(tx, readingsOf(reference, jurisdictions), language, askedDate, asId);
}

/** The same for a reference that has been read. `asId` is tried if no reading finds anything. */
export async function resolveReadings(
  tx: Tx,
  readings: Lookup[],
  language: string,
  askedDate?: string,
  asId: Lookup[] = [],
): Promise<Resolution> {
  const lookups = readings.filter(({ offer }) => !offer);
  const atDate = askedDate ?? lookups.find(({ asOf }) => asOf)?.asOf;
  const day = atDate ?? today();
  const { documents: cited, used } = await bestMatching(tx, lookups, day);
  if (cited.length > 0 && used.some((lookup) => !("id" in lookup)))
    return withDoubts(choose(cited, language, atDate), used);

  const [document] = cited.length > 0 || asId.length === 0 ? cited : await matching(tx, asId, day);
  if (!document) {
    const near_misses = await nearMissesOf(tx, readings, language);
    return { outcome: "unknown", ...(near_misses.length > 0 && { near_misses }) };
  }
  if (!atDate || !document.tags.cid || document.in_force) return { outcome: "found", document };
  const versions = await versionsOf(tx, [document], day);
  // Renumbered versions are still one article.
  const applying = versions.filter(({ in_force, language: own }) => in_force && own === document.language);
  return choose(applying.length > 0 ? applying.slice(0, 1) : versions, document.language, atDate);
}

/** Why nothing was found, with any near miss. Its examples are of the jurisdictions whose sources have run here. */
export async function unknownReference(tx: Tx, reference: string, jurisdictions: Jurisdictions): Promise<string> {
  const readings = readingsOf(reference, jurisdictions);
  const misses = await nearMissesOf(tx, readings, usualLanguage(jurisdictions));
  if (misses.length > 0)
    return [
      `No loaded document answers to "${reference}" as it is written. If you mean one of these, open it by its id:`,
      ...misses.map((miss) => `- ${lineOf(miss)} | ${miss.reason}`),
    ].join("\n");
  if (readings.some(({ offer }) => !offer))
    return (
      `No loaded document answers to "${reference}". ` +
      "It may exist all the same: check which sources are loaded, or search for it."
    );
  const held = (await readCoverage(tx)).map(({ jurisdiction }) => countryOf(jurisdiction));
  const examples = jurisdictions.flatMap(({ code, referenceExamples }) =>
    held.includes(code) ? referenceExamples : [],
  );
  return examples.length > 0
    ? `"${reference}" is neither the id of a loaded document nor a citation such as "${examples.join('", "')}".`
    : `"${reference}" is not the id of a loaded document. Search for it instead.`;
}
