import type { Queryable } from "../../base/db/pool.ts";
import { counted } from "../../base/formats/quantities.ts";
import type { Source } from "../../contract/define-source.ts";
import { namePaths } from "../ledger/tally.ts";
import { type UnreadField, unreadFieldsOf } from "../ledger/unread-fields.ts";
import { isStillUnread } from "../parsing/unread-fields.ts";

/** Without those that the parser has come to ignore by name, which needs no new version of it. */
export async function readUnreadFields(db: Queryable, source: Source): Promise<UnreadField[]> {
  if (!source.parser.ignores) return [];
  const fields = await unreadFieldsOf(db, source.key, source.parser.version);
  return fields.filter(({ path }) => isStillUnread(source.parser, path));
}

export function describeUnreadFields(fields: readonly UnreadField[]): string | undefined {
  if (!fields[0]) return undefined;
  const paths = namePaths(fields.map(({ path }) => path));
  return (
    `unread_field: the publisher sends ${counted(fields.length, "field")} that the parser does not read, ` +
    `so its format may have changed: ${paths} (in ${fields[0].unit}). ` +
    "Upgrade, or have the parser read each or name it in `ignores`."
  );
}
