import { type Pool, selectAll, selectOne, type Tx } from "../../base/db/pool.ts";
import { inTransaction, lockUntilCommit } from "../../base/db/transaction.ts";
import type { Document } from "../../contract/content.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import { linkDuplicates } from "./duplicates.ts";
import { resolveEdges } from "./resolve-edges.ts";

const NOTES_PER_TRANSACTION = 10;

export interface LinkChanges {
  /** The aliases of documents that came, changed or went. */
  aliases: readonly string[];
  /** The documents whose edges have aliases to resolve. */
  declarers: readonly string[];
}

export type Linked = Pick<Document, "id" | "kind" | "source" | "language" | "date" | "date_end" | "tags" | "aliases">;

/** All that `resolveEdges` and `linkDuplicates` read of a document. */
const standingOf = ({ id, kind, source, language, date, date_end, tags, aliases }: Linked): string =>
  JSON.stringify([
    id,
    kind,
    source,
    language,
    date,
    date_end,
    aliases,
    tags.enforcement_status,
    tags.as_published,
    tags.text_id,
    tags.case_id,
    tags.cid,
  ]);

/** A corrected text changes no link, however many point at it. */
export function changedAliases(incoming: readonly Linked[], outgoing: readonly Linked[]): string[] {
  const before = new Set(outgoing.map(standingOf));
  const kept = new Set(
    before.size > 0 ? incoming.filter((document) => before.has(standingOf(document))).map(({ id }) => id) : [],
  );
  return [...incoming, ...outgoing].flatMap((document) => (kept.has(document.id) ? [] : (document.aliases ?? [])));
}

/**
 * In the write's own transaction, so that whichever side of a link commits last is followed by a derive that sees both.
 */
export async function noteLinkChanges(tx: Tx, { aliases, declarers }: LinkChanges): Promise<void> {
  if (aliases.length + declarers.length === 0) return;
  await tx.query("insert into ingest.link_changes (aliases, declarers) values ($1, $2)", [
    [...new Set(aliases)],
    [...new Set(declarers)],
  ]);
}

async function settleSome(tx: Tx, lastId: number, jurisdictions: Jurisdictions): Promise<boolean> {
  await lockUntilCommit(tx, "moisson links");
  const notes = await selectAll<LinkChanges>(
    tx,
    `delete from ingest.link_changes
     where id in (select id from ingest.link_changes where id <= $1 order by id limit $2)
     returning aliases, declarers`,
    [lastId, NOTES_PER_TRANSACTION],
  );
  if (notes.length === 0) return false;
  const aliases = [...new Set(notes.flatMap((note) => note.aliases))];
  const duplicates = await linkDuplicates(tx, aliases, jurisdictions);
  const busyDeclarers = await resolveEdges(tx, {
    aliases: aliases.concat(duplicates.relinked),
    declarers: notes.flatMap((note) => note.declarers),
  });
  // A writer has these rows. Waiting for it could deadlock, and its own derive comes after it.
  await noteLinkChanges(tx, { aliases: duplicates.busy, declarers: busyDeclarers });
  return notes.length === NOTES_PER_TRANSACTION;
}

/** Links duplicates and resolves edges for all that has been written so far, in short transactions. */
export async function settleLinks(pool: Pool, jurisdictions: Jurisdictions): Promise<void> {
  const { last } = await selectOne<{ last: number | null }>(pool, "select max(id) as last from ingest.link_changes");
  for (let hasMore = last !== null; hasMore; )
    hasMore = await inTransaction(pool, (tx) => settleSome(tx, last ?? 0, jurisdictions));
}
