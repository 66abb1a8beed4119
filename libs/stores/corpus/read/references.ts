import { anyOf, Parameters } from "../../../base/db/parameters.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { today } from "../../../base/formats/dates.ts";
import { countryOf, type Jurisdictions, type Lookup } from "../../../contract/jurisdiction.ts";
import { readCoverage } from "./coverage.ts";
import { type Summary, summaryColumns } from "./summaries.ts";

const MAX_MATCHES = 1_000;
const MAX_CANDIDATES = 30;
const MAX_VERSIONS = 500;

export type Resolution =
  | { outcome: "found"; document: Summary }
  | { outcome: "ambiguous" | "not_in_force"; candidates: Summary[]; is_complete: boolean }
  | { outcome: "unknown" };

export const lookupsOf = (reference: string, jurisdictions: Jurisdictions): Lookup[] =>
  jurisdictions.flatMap((known) => known.readReference(reference));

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

/** Finds the one document that a citation or an id means. With `atDate`, it is the version of that day. */
export async function resolveReference(
  tx: Tx,
  reference: string,
  jurisdictions: Jurisdictions,
  language: string,
  atDate?: string,
): Promise<Resolution> {
  const day = atDate ?? today();
  const lookups = lookupsOf(reference, jurisdictions);
  const cited = await matching(tx, lookups, day);
  if (cited.length > 0 && lookups.some((lookup) => !("id" in lookup))) return choose(cited, language, atDate);

  const [document] = cited.length > 0 ? cited : await matching(tx, idLookups(reference, language), day);
  if (!document) return { outcome: "unknown" };
  if (!atDate || !document.tags.cid || document.in_force) return { outcome: "found", document };
  const versions = await versionsOf(tx, [document], day);
  // Renumbered versions are still one article.
  const applying = versions.filter(({ in_force, language: own }) => in_force && own === document.language);
  return choose(applying.length > 0 ? applying.slice(0, 1) : versions, document.language, atDate);
}

/** Why nothing was found. Its examples are those of the jurisdictions whose sources have run here. */
export async function unknownReference(tx: Tx, reference: string, jurisdictions: Jurisdictions): Promise<string> {
  if (lookupsOf(reference, jurisdictions).length > 0)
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
