import { attachmentId } from "../../../../contract/record.ts";
import { fileNameOf, idInPath } from "../../feeds/dila/ids.ts";
import { type DilaLayout, linePerRecord } from "../../feeds/dila/layout.ts";

/** One spelling for a member's path, a record's pointer and a deletion line, which doubles a slash. */
export function attachmentAt(pathBelowFolder: string): string {
  return `acco/${pathBelowFolder}`.replace(/\/{2,}/g, "/");
}

export function attachmentIn(path: string): string | undefined {
  const below = path.endsWith("/") ? undefined : /(?:^|\/)bureautique(\/.*)/s.exec(path)?.[1];
  return below && attachmentAt(below);
}

function recordIn(path: string): string | undefined {
  const attachment = attachmentIn(path);
  return attachment ? attachmentId(attachment) : idInPath(fileNameOf(path));
}

export const accoLayout: DilaLayout = {
  skipRule: (path) => (attachmentIn(path) || /\.xml$/i.test(path) ? undefined : "not_xml"),
  identify: (path) => ({ id: recordIn(path) }),
  deletionReader: linePerRecord(recordIn),
};
