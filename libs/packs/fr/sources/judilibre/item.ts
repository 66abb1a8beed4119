import type { FeedItem } from "../../../../contract/feed.ts";
import { decisionId } from "./decision.ts";

type Sent = { id?: unknown; to_be_deleted?: unknown } | null;

/** A decision that the publisher marks `to_be_deleted` must leave its reusers' databases. */
export function itemOf(decision: Sent, entry: { name: string; bytes: Buffer; id?: string; version?: Date }): FeedItem {
  const id = entry.id ?? decisionId(decision?.id);
  return id && decision?.to_be_deleted === true
    ? { type: "deletion", id, version: entry.version }
    : { type: "entry", ...entry, id };
}
