import { contentsId } from "../../../../../contract/record.ts";
import { fileNameOf, idInPath } from "../ids.ts";
import { type DilaLayout, linePerRecord } from "../layout.ts";

/** Only indexes and aliases are kept there. */
export const isInEli = (path: string): boolean => /(^|\/)global\/eli\//.test(path);

/** The record that a path names. A text's `version` and `struct` files share an id, and are two records. */
export function recordIn(path: string): string | undefined {
  const id = idInPath(fileNameOf(path));
  if (!id || !/^fr\.\w{4}(arti|scta|text|cont)/.test(id)) return undefined;
  return /texte\/?struct/.test(path) ? contentsId(id) : id;
}

/** JORF and KALI: one place per id, so a path only names a record. */
export const legislationLayout: DilaLayout = {
  skipRule(path) {
    if (isInEli(path)) return "eli_index";
    if (!/\.xml$/i.test(path)) return "not_xml";
    // A misnamed file in a known folder may still be a record. Elsewhere it is something new.
    return recordIn(path) || /(^|\/)(article|section_ta|texte|conteneur)\//.test(path) ? undefined : "unexpected_file";
  },
  identify: (path) => ({ id: recordIn(path) }),
  deletionReader: linePerRecord(recordIn),
};
