import { createHash } from "node:crypto";
import type { Feed, FeedItem, Publisher } from "../contract/feed.ts";
import { ALL_TIME } from "../contract/unit.ts";
import { fetchClock, isLocal, listGivenFiles, savedRecords } from "./local-files.ts";

interface WholeReplies extends Omit<Feed, "list" | "readPages"> {
  /** Fetches every record of the source. */
  fetchItems(publisher: Publisher): Promise<FeedItem[]>;
  /** Whether a file given with `--from` holds every record too, so that what it lacks is deleted. */
  fileIsWhole: boolean;
}

function digestOfEntries(items: FeedItem[]): string {
  const digest = createHash("sha256");
  for (const item of items) if (item.type === "entry") digest.update(item.bytes);
  return digest.digest("hex").slice(0, 12);
}

/**
 * A feed for a small source that gives no sign of change. Each refresh fetches all of it, and loads it if it differs
 * from what was loaded last.
 */
export function wholeReplies({ fetchItems, fileIsWhole, ...feed }: WholeReplies): Feed {
  return {
    ...feed,
    async list({ publisher, cursors, range, unfinished }) {
      const now = fetchClock();
      if (isLocal(publisher.address))
        return listGivenFiles(publisher.address, /\.(geo)?json$/i, "a .json file", (given) => {
          const saved = savedRecords(given, now());
          const key = `${given.name}@${given.modifiedAt.toISOString()}`;
          return fileIsWhole ? { ...saved, key, mode: "snapshot", subSource: "" } : { ...saved, key };
        });
      const digest = digestOfEntries(await fetchItems(publisher));
      const applied = cursors.get("");
      // The same digest proves nothing if an unfinished load or a saved file has changed the rows since.
      const isLatest =
        unfinished.length === 0 && [...cursors.values()].every(({ version }) => version <= (applied?.version ?? 0));
      if (!range && isLatest && applied?.unitKey.startsWith(`${digest}@`)) return { units: [] };
      // With the time in its key, content that returns to an earlier state is loaded again.
      const version = now();
      return { units: [{ key: `${digest}@${version.toISOString()}`, mode: "snapshot", version, period: ALL_TIME }] };
    },
    async *readPages({ publisher }) {
      yield* await fetchItems(publisher);
    },
  };
}
