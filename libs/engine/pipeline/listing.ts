import type { IgnoredFile, MissingRecord, SitemapPage } from "../../contract/feed.ts";
import type { Unit } from "../../contract/unit.ts";
import type { Fetch, PlacedUnit } from "../ledger/units.ts";

export interface ListedUnit extends PlacedUnit {
  /** Its version is the time of the listing, as opposed to a stamp of the publisher's. */
  isClocked: boolean;
}

/** What a publisher offers at one moment, checked and with its times on the ledger's clock. */
export interface CheckedListing {
  units: ListedUnit[];
  ignored: IgnoredFile[];
  sitemap?: SitemapPage[];
  /** See the comment on the column `ingest.units.origin`. */
  origin: string;
  isLocal: boolean;
  listedAt: Date;
  /** How far the database's clock is ahead of this worker's. */
  clockSkewMs: number;
  /** The units of the lane that are begun and not applied. */
  unfinished: Unit[];
  missing: (MissingRecord & { unit: string })[];
}

/** What has become of the files that were fetched before and are still listed. */
export interface FileChecks {
  /** The keys of the units whose file has other bytes now. */
  republished: Set<string>;
  confirmed: Fetch[];
  doubts: string[];
}

export const noFileChecks = (): FileChecks => ({ republished: new Set(), confirmed: [], doubts: [] });
