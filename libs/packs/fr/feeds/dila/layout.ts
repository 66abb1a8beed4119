import type { Entry, FeedItem } from "../../../../contract/feed.ts";
import { fileNameOf, idInPath } from "./ids.ts";

export interface DeletionLine {
  text: string;
  /** The list and the line number, for a warning. */
  place: string;
}

/** Reads one archive's deletion lines, once all its members have been seen. */
export interface DeletionReader {
  noteMember?(path: string): void;
  read(lines: readonly DeletionLine[]): Iterable<FeedItem>;
}

/** How one dataset's member paths and deletion lines are read. */
export interface DilaLayout {
  /** The named rule under which a member is no record, if any. */
  skipRule(path: string): string | undefined;
  identify(path: string): Pick<Entry, "id" | "copy">;
  /** Outranks file times when an archive holds an id twice. */
  isPreferred?(path: string): boolean;
  deletionReader(): DeletionReader;
}

export function junkLine({ text, place }: DeletionLine): FeedItem {
  return { type: "warning", code: "unreadable_deletion", detail: `${place}: ${text.slice(0, 200)}` };
}

/** For lists in which each line names one record. */
export function linePerRecord(idOf: (line: string) => string | undefined): () => DeletionReader {
  return () => ({
    *read(lines) {
      for (const line of lines) {
        const id = idOf(line.text);
        yield id ? { type: "deletion", id } : junkLine(line);
      }
    },
  });
}

/** One XML file per id, wherever it lies: the case-law funds. */
export const filePerId: DilaLayout = {
  skipRule: (path) => (/\.xml$/i.test(path) ? undefined : "not_xml"),
  identify: (path) => ({ id: idInPath(fileNameOf(path)) }),
  // JADE files some decisions as both published and unpublished.
  isPreferred: (path) => path.includes("/publie/"),
  deletionReader: linePerRecord((line) => idInPath(fileNameOf(line))),
};
