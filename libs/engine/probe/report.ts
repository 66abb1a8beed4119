import { packageVersion } from "../../base/config/package-root.ts";
import type { IgnoredFile } from "../../contract/feed.ts";

/** `changed` works, with something to look at. `incomplete` met no fault, and parsed no record. */
export type Outcome = "works" | "changed" | "incomplete" | "needs_settings" | "retired" | "failed";
export type Step = "settings" | "listing" | "sample";

export interface ListingReport {
  units: number;
  newest: string | null;
  /** Null if the publisher does not date what it offers. */
  ageDays: number | null;
  freshnessDays: number;
  stale: boolean;
  /** Units that are dated more than a day ahead. */
  future: number;
  ignoredCount: number;
  ignored: IgnoredFile[];
  ms: number;
}

export interface SampleReport {
  /** Those that were tried, in order. */
  units: string[];
  /** Of files. Pages are not counted. */
  bytes: number;
  parsed: number;
  rejected: number;
  unavailable: number;
  skipped: number;
  deletions: number;
  rejects: { reason: string; count: number }[];
  warnings: { code: string; detail: string | null; count: number }[];
  /** What the probe left unread, and why. */
  notes: string[];
  ms: number;
}

/** It holds no record, and every text from outside is masked. */
export interface SourceReport {
  source: string;
  parserVersion: number;
  address: string | null;
  /** The names of those that are set. */
  settings: string[];
  outcome: Outcome;
  /** Where it stopped, if it stopped early. */
  step: Step | null;
  message: string | null;
  listing: ListingReport | null;
  sample: SampleReport | null;
  ms: number;
}

export interface Circumstances {
  moisson: string;
  node: string;
  platform: string;
  startedAt: Date;
}

export function circumstances(): Circumstances {
  const platform = `${process.platform}-${process.arch}`;
  return { moisson: packageVersion, node: process.versions.node, platform, startedAt: new Date() };
}
