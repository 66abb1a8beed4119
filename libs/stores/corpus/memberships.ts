import { type CopyShape, copyInto } from "../../base/db/copy.ts";
import { selectAll, type Tx } from "../../base/db/pool.ts";
import type { Membership } from "../../contract/content.ts";
import { contentsOwner } from "../../contract/record.ts";

/** A document that lists its children, or such a list on its own. */
interface Listing {
  id: string;
  members: Membership[];
}

const MEMBERSHIP_SHAPE: CopyShape<{ assertedBy: string; position: number; member: Membership }> = {
  columns: [
    "parent_id",
    "asserted_by",
    "position",
    "child_id",
    "date",
    "date_end",
    "enforcement_status",
    "start_pending",
    "label",
    "headings",
  ],
  encode(row, { assertedBy, position, member }) {
    row
      .text(contentsOwner(assertedBy))
      .text(assertedBy)
      .integer(position)
      .text(member.child_id)
      .date(member.date)
      .date(member.date_end);
    row.text(member.enforcement_status).boolean(member.start_pending).text(member.label).jsonb(member.headings);
  },
};

// The first condition finds the rows by the primary key.
const ASSERTED_BY = "parent_id = any($1) and asserted_by = any($2)";

export function addMemberships(tx: Tx, listings: readonly Listing[]): Promise<void> {
  const rows = listings.flatMap(({ id, members }) =>
    members.map((member, index) => ({ assertedBy: id, position: index + 1, member })),
  );
  return copyInto(tx, "corpus.memberships", MEMBERSHIP_SHAPE, rows);
}

export async function removeMemberships(tx: Tx, recordIds: string[]): Promise<void> {
  await tx.query(`delete from corpus.memberships where ${ASSERTED_BY}`, [recordIds.map(contentsOwner), recordIds]);
}

export async function recallMemberships(tx: Tx, recordIds: string[]): Promise<Map<string, Membership[]>> {
  const listings = await selectAll<Listing>(
    tx,
    `select asserted_by as id,
       jsonb_agg(to_jsonb(member) - 'parent_id' - 'asserted_by' - 'position' order by position) as members
     from corpus.memberships as member
     where ${ASSERTED_BY}
     group by asserted_by`,
    [recordIds.map(contentsOwner), recordIds],
  );
  return new Map(listings.map(({ id, members }) => [id, members]));
}
