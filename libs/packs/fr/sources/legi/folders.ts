import type { FeedItem } from "../../../../contract/feed.ts";
import { type DeletionLine, type DeletionReader, type DilaLayout, junkLine } from "../../feeds/dila/layout.ts";
import { legislationLayout, recordIn } from "../../feeds/dila/legislation/layout.ts";

const TREES = ["code_en", "code_non", "TNC_en", "TNC_non"];
// Found by pattern, because lines have been seen to lack a slash.
const FOLDER = /(code|TNC)_(en|non)_vigueur\/?(?:JORF|LEGI)\/?TEXT[\d/]*(JORF|LEGI)TEXT(\d{12})/;
const FOLDER_LINE = /TEXT\d{12}\/?\s+D$/;

/** A text's folder: one of four trees, and the id that the text has across its versions. */
interface Folder {
  tree: number;
  /** The id as a number, so that remembering every folder of a base costs little. */
  text: number;
}

function folderIn(path: string): Folder | undefined {
  const [, family, state, origin, digits] = FOLDER.exec(path) ?? [];
  if (!digits) return undefined;
  return { tree: TREES.indexOf(`${family}_${state}`), text: Number(digits) * (origin === "JORF" ? -1 : 1) };
}

/** Such as `TNC_en/J24583863`. It is stored in the ledger, so its form is fixed. */
const copyOf = ({ tree, text }: Folder): string => `${TREES[tree]}/${text < 0 ? "J" : "L"}${Math.abs(text)}`;

/**
 * A repealed text leaves one tree for another. Its folder is listed as deleted, and only the files that changed are
 * sent again. So a listed folder whose text arrives elsewhere has moved, and nothing in it is deleted.
 */
class LegiDeletions implements DeletionReader {
  /** For each text, one bit per tree in which the archive delivers something. */
  private readonly delivered = new Map<number, number>();

  noteMember(path: string): void {
    const folder = folderIn(path);
    if (folder) this.delivered.set(folder.text, (this.delivered.get(folder.text) ?? 0) | (1 << folder.tree));
  }

  private destinationOf({ tree, text }: Folder): string | null {
    const arrivals = this.delivered.get(text) ?? 0;
    const other = TREES.findIndex((_, candidate) => candidate !== tree && arrivals & (1 << candidate));
    return other < 0 ? null : copyOf({ tree: other, text });
  }

  *read(lines: readonly DeletionLine[]): Generator<FeedItem> {
    const listedFolders = new Map<string, string | null>();
    for (const { text } of lines) {
      const folder = FOLDER_LINE.test(text) ? folderIn(text) : undefined;
      if (folder) listedFolders.set(copyOf(folder), this.destinationOf(folder));
    }
    for (const [from, to] of listedFolders) yield { type: "move", from, to };

    for (const line of lines) {
      const folder = folderIn(line.text);
      if (folder && FOLDER_LINE.test(line.text)) continue;
      // A folder without its "D" ends in a text's id too, but has no subfolder.
      const id = /article|section_ta|texte\/?(version|struct)/.test(line.text) ? recordIn(line.text) : undefined;
      if (!folder || !id) yield junkLine(line);
      else if (!listedFolders.get(copyOf(folder))) yield { type: "deletion", id, copy: copyOf(folder) };
    }
  }
}

/** LEGI can hold one id in two trees at once, and deletes each copy separately. */
export const legiLayout: DilaLayout = {
  skipRule: legislationLayout.skipRule,
  identify(path) {
    const folder = folderIn(path);
    return { id: recordIn(path), copy: folder && copyOf(folder) };
  },
  deletionReader: () => new LegiDeletions(),
};
