import { selectFirst, type Tx } from "../../../../base/db/pool.ts";
import type { Jurisdictions, Lookup, PlacedCitation } from "../../../../contract/jurisdiction.ts";
import { lastDayOfFormer, renumberingsOf, successorsOf } from "../former-numbers.ts";
import type { NearMiss } from "../near-misses.ts";
import { type Resolution, readingsOf, resolveReadings } from "../references.ts";
import { periodOf, type Summary } from "../summaries.ts";

export const VERDICTS = ["found", "ambiguous", "not_in_force", "renumbered", "differs", "not_loaded"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Finding {
  verdict: Verdict;
  /** The loaded document that it means. */
  document: Summary | null;
  /** What it may mean, the versions that there are, or the articles that took its rule. */
  candidates: Summary[];
  notes: string[];
}

export interface Checking {
  tx: Tx;
  jurisdictions: Jurisdictions;
  language: string;
  day: string;
}

const MAX_CANDIDATES = 10;
const MAY_EXIST = "It may exist all the same.";

const finding = (verdict: Verdict, document: Summary | null, candidates: Summary[], ...notes: string[]): Finding => ({
  verdict,
  document,
  candidates: candidates.slice(0, MAX_CANDIDATES),
  notes: notes.filter(Boolean),
});

/**
 * Numbers repeat from court to court, so a document with the number contradicts a citation only if it agrees with the
 * rest: the court if the day differs, and the day if the court does.
 */
function contradicts({ differences }: NearMiss, lookups: readonly Lookup[]): boolean {
  const hasDay = lookups.some((lookup) => "date" in lookup && lookup.date);
  const hasCourt = lookups.some((lookup) => "tags" in lookup && lookup.tags?.court);
  const kinds = new Set(differences.map(({ what }) => (what === "day" ? "day" : "court")));
  return kinds.size === 1 && (kinds.has("day") ? hasCourt : hasDay);
}

async function whenUnknown(
  { tx }: Checking,
  { within }: PlacedCitation,
  lookups: readonly Lookup[],
  misses: NearMiss[],
): Promise<Finding> {
  const offered = misses.filter(({ differences }) => differences.length === 0);
  if (offered[0]) return finding("ambiguous", null, offered, offered[0].reason);
  const [closest] = misses.filter((miss) => contradicts(miss, lookups));
  if (closest)
    return finding("differs", closest, [], closest.reason, "It is a slip, or another ruling that is not loaded.");
  if (misses.length > 0) return finding("not_loaded", null, misses, `Only its number is known here. ${MAY_EXIST}`);
  if (lookups.length === 0) return finding("not_loaded", null, [], "The text says too little to look it up.");
  const sql = "select title from corpus.documents where aliases @> array[$1] limit 1";
  const owner = within ? await selectFirst<{ title: string | null }>(tx, sql, [within]) : undefined;
  const missing = owner && `${owner.title ?? "Its text"} is loaded, with no article of this number. Check the number.`;
  return finding("not_loaded", null, [], missing ?? MAY_EXIST);
}

/** Undefined unless the article that is meant has since taken another number. */
async function whenRenumbered(
  { tx, jurisdictions, language, day }: Checking,
  { alias, asOf }: PlacedCitation,
  resolution: Resolution,
): Promise<Finding | undefined> {
  const document = resolution.outcome === "found" ? resolution.document : null;
  const moves = renumberingsOf(alias ? [alias] : [], jurisdictions).filter(
    ({ former, lastDay }) => former.alias === alias && lastDay < day && (asOf ?? day) <= lastDay,
  );
  if (moves[0]) {
    const successors: Summary[] = [];
    for (const { current } of moves) {
      const now = await resolveReadings(tx, [{ alias: current.alias }], language, day);
      if (now.outcome === "found") successors.push(now.document);
    }
    const names = moves.map(({ current }) => current.reference).join(" and ");
    return finding("renumbered", document, successors, `After ${moves[0].lastDay}, its rule is in ${names}.`);
  }
  const ended = resolution.outcome === "not_in_force" ? resolution.candidates : document ? [document] : [];
  const last = ended.find(({ tags, date_end }) => tags.article_number && date_end && date_end <= day);
  const successors = last ? await successorsOf(tx, last, day) : [];
  if (!last || successors.length === 0) return undefined;
  const names = successors.map(({ title, id }) => title ?? id).join("; ");
  return finding("renumbered", last, successors, `From ${last.date_end}, its rule is in: ${names}.`);
}

function whenFound(day: string, citation: PlacedCitation, resolution: Resolution & { outcome: "found" }): Finding {
  const { document, differences, notes = [] } = resolution;
  if (differences) return finding("differs", document, [], ...notes);
  if (citation.doubt) return finding("ambiguous", null, [document], citation.doubt);
  const { in_force, date, date_end, tags } = document;
  const applies = in_force === null || ((date ?? "") <= day && (date_end ?? "9") > day && in_force);
  const period = `This wording is of ${periodOf({ ...document, in_force: false })} on ${day}.`;
  if (!applies && !citation.namesWording) return finding("not_in_force", document, [], period, ...notes);
  const original = tags.as_published ? "Only its first wording is loaded, which does not say if it still applies." : "";
  return finding("found", document, [], applies ? "" : `${period} The text says that it means it.`, original, ...notes);
}

export async function judge(checking: Checking, citation: PlacedCitation): Promise<Finding> {
  const { tx, jurisdictions, language, day } = checking;
  const { alias, asOf, isFormer, reference, doubt } = citation;
  const lookups = citation.lookups ?? (alias ? [{ alias }] : readingsOf(reference, jurisdictions));
  const formerDay = isFormer && alias ? await lastDayOfFormer(tx, alias, day) : undefined;
  const resolution = await resolveReadings(tx, lookups, language, asOf ?? formerDay ?? day);
  const renumbered = doubt ? undefined : await whenRenumbered(checking, citation, resolution);
  if (renumbered) return renumbered;
  switch (resolution.outcome) {
    case "found":
      return whenFound(day, citation, resolution);
    case "unknown":
      return doubt
        ? finding("ambiguous", null, [], doubt)
        : whenUnknown(checking, citation, lookups, resolution.near_misses ?? []);
    case "ambiguous":
      return finding("ambiguous", null, resolution.candidates, doubt ?? "Several documents answer to it.");
    case "not_in_force": {
      const isRuling = resolution.candidates.every(({ kind }) => kind === "decision");
      const note = isRuling ? `It was decided after ${day}.` : `No loaded version applies on ${asOf ?? day}.`;
      return finding(doubt ? "ambiguous" : "not_in_force", null, resolution.candidates, doubt ?? "", note);
    }
  }
}
