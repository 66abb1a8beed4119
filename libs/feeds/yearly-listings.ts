import { z } from "zod";
import { PermanentError, TransientError } from "../base/errors/errors.ts";
import { addDays, DAY_MS, dayOf } from "../base/formats/dates.ts";
import { shortDigest } from "../base/formats/digest.ts";
import { toJsonBytes } from "../base/formats/json.ts";
import type { Feed, FeedItem, ListContext, Listing, PagesContext, Publisher } from "../contract/feed.ts";
import type { UnitInput } from "../contract/unit.ts";
import { fetchClock, isLocal } from "./local-files.ts";

/** Each year is listed again this often, whatever its signature says. */
const RELIST_DAYS = 30;
/** A missing text is asked for daily until its document is this old. */
const EAGER_DAYS = 180;
/** No year has this many texts that are broken for good, so this many refusals in a row mean an outage. */
const MAX_REFUSALS_IN_A_ROW = 200;

const EMPTIED = "emptied";

/** The tags by which a stored document is matched with the listing. Its parser copies them from the entry. */
export const ListingTags = z.object({ listing_year: z.string(), listing_revision: z.string() }).optional();

/** Documents that are fetched together, such as an act's versions in each language. */
export interface Family {
  key: string;
  ids: string[];
  /** Changes when any of the family's documents does. */
  revision: string;
  /** What an earlier release made of the same listing, so that an upgrade fetches nothing again. */
  formerRevision?: string;
}

interface Described {
  record: object;
  /** The publisher gave no text for it. Its parser then sets the tag `translation_pending`. */
  isPending: boolean;
  /** The listing itself says that there is no text. */
  isPlaceholder?: boolean;
}

export type Fetched = { id: string; name: string } & (Described | { refusal: string });

export interface YearlyArchive<Kind extends Family> {
  /** Per year, something that changes when the year does. */
  signatures(publisher: Publisher, today: string): Promise<Map<string, string>>;
  /** Lists every family of a year. It throws rather than give only some. */
  familiesOf(publisher: Publisher, year: string): Promise<Kind[]>;
  /** The members of each family, in the order given. */
  fetch(publisher: Publisher, families: Kind[]): AsyncIterable<AsyncIterable<Fetched>>;
  listSaved(address: URL): Promise<Listing>;
}

async function listYears<Kind extends Family>(
  archive: YearlyArchive<Kind>,
  { publisher, stored, unfinished, range, scopes = [] }: ListContext,
  now: Date,
): Promise<Listing> {
  if (isLocal(publisher.address)) return archive.listSaved(publisher.address);
  const [today, version] = [dayOf(now), fetchClock()];
  const signatures = await archive.signatures(publisher, today);
  if (signatures.size === 0)
    throw new PermanentError("The publisher lists no document at all. Check the source's address.");
  const pending = await stored(["listing_year", "date"], { translation_pending: true });
  const eager = new Set(
    pending.filter(({ date }) => String(date ?? "") >= addDays(today, -EAGER_DAYS)).map((row) => row.listing_year),
  );

  // A year that has lost its last document has no signature, and is read all the same.
  for (const year of scopes) if (!signatures.has(year)) signatures.set(year, EMPTIED);
  const years = [...signatures].sort().map(([year, signature]): UnitInput => {
    // `turn` changes every RELIST_DAYS. Adding the year makes that fall on a different day for each year.
    const turn = Math.floor((now.getTime() / DAY_MS + Number(year)) / RELIST_DAYS);
    return {
      key: `${year}@${range ? "whole" : shortDigest([signature, turn, eager.has(year) && today])}`,
      mode: "delta",
      scope: year,
      version: version(),
      detail: { isWhole: range !== undefined, isUnlisted: signature === EMPTIED },
      period: { start: `${year}-01-01`, end: `${year}-12-31` },
    };
  });
  return { units: [...years, ...unfinished.filter(({ file }) => !file)] };
}

/** Lists the year, fetches what differs from the corpus, and withdraws what the listing has lost. */
async function* readYear<Kind extends Family>(
  archive: YearlyArchive<Kind>,
  { publisher, stored, unit, resumeToken = "", missing = [] }: PagesContext,
): AsyncGenerator<FeedItem> {
  const year = unit.scope;
  const families = (await archive.familiesOf(publisher, year)).sort((a, b) => (a.key < b.key ? -1 : 1));
  const rows = await stored(["id", "listing_revision", "translation_pending"], { listing_year: year });
  const held = new Map(rows.map((row) => [String(row.id), row]));
  if (families.length === 0 && held.size > 0 && !unit.detail.isUnlisted)
    throw new TransientError(
      `The publisher lists nothing for ${year}, which had ${held.size} documents. Try again later.`,
    );
  const owed = new Set(missing.flatMap(({ id, scope }) => (id && scope === year ? id : [])));
  const isCurrent = (id: string, { revision, formerRevision = revision }: Family): boolean =>
    !unit.detail.isWhole &&
    !owed.has(id) &&
    [revision, formerRevision].includes(String(held.get(id)?.listing_revision));
  const isPending = (id: string): boolean => held.get(id)?.translation_pending === true;
  /** Keeps a stored text that is listed and no longer served, since a failure is likelier than a withdrawal. */
  const keepingText = (member: Fetched): Fetched =>
    "record" in member && member.isPending && !member.isPlaceholder && held.has(member.id) && !isPending(member.id)
      ? {
          id: member.id,
          name: member.name,
          refusal: "it is listed, and its text is no longer served. The stored one is kept",
        }
      : member;
  const wanted = families.filter(
    (family) => family.key > resumeToken && family.ids.some((id) => !isCurrent(id, family) || isPending(id)),
  );

  let [index, refusals, finished] = [0, 0, resumeToken];
  for await (const members of archive.fetch(publisher, wanted)) {
    const family = wanted[index++] as Kind;
    const listing = { listing_year: year, listing_revision: family.revision };
    for await (const fetched of members) {
      const { id, name, ...member } = keepingText(fetched);
      refusals = "refusal" in member ? refusals + 1 : 0;
      if (refusals >= MAX_REFUSALS_IN_A_ROW)
        throw new TransientError(
          `The publisher failed to give ${refusals} texts in a row, up to ${name}. Try again later.`,
        );
      if ("refusal" in member) yield { type: "unavailable", id, name, reason: member.refusal };
      // A text that is still missing is no news, and must not make a quiet publisher look lively.
      else if (!(member.isPending && isPending(id) && isCurrent(id, family))) {
        yield { type: "entry", id, name, bytes: toJsonBytes({ ...member.record, listing }) };
        // An act can have a hundred versions of several megabytes, so each is written as it comes.
        yield { type: "page", token: finished };
      }
    }
    if (refusals === 0) finished = family.key;
  }
  const listed = new Set(families.flatMap(({ ids }) => ids));
  for (const id of new Set([...held.keys(), ...owed])) if (!listed.has(id)) yield { type: "deletion", id };
}

/**
 * A feed for a publisher with no log of changes or deletions, whose listings are cheap and whose texts are not. Each
 * year is a unit.
 */
export function yearlyListings<Kind extends Family>(
  archive: YearlyArchive<Kind>,
  now: () => Date,
): Pick<Feed, "list" | "readPages"> {
  return { list: (context) => listYears(archive, context, now()), readPages: (context) => readYear(archive, context) };
}
