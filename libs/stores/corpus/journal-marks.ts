import { execute, type Pool, selectFirst, selectOne } from "../../base/db/pool.ts";
import { inTransaction, lockUntilCommit } from "../../base/db/transaction.ts";

export interface Mark {
  id: number;
  nonce: string;
}

/**
 * Numbers the journal's committed rows. A number taken at the time of the write would not do: a slow writer commits
 * after a quicker one that began later. A row that is still uncommitted is invisible here, and gets a later mark.
 */
export function setMark(pool: Pool): Promise<Mark> {
  return inTransaction(pool, async (tx) => {
    await lockUntilCommit(tx, "moisson journal");
    const unchanged = await selectFirst<Mark>(
      tx,
      `update ingest.journal_marks
       set set_at = now()
       where id = (select max(id) from ingest.journal_marks)
         and not exists (select from ingest.journal where mark is null)
       returning id, nonce`,
    );
    if (unchanged) return unchanged;
    const mark = await selectOne<Mark>(tx, "insert into ingest.journal_marks default values returning id, nonce");
    await tx.query("update ingest.journal set mark = $1 where mark is null", [mark.id]);
    return mark;
  });
}

/** Forgets old marks, whose tokens are then refused, and the rows that no remaining mark needs. */
export async function pruneJournal(pool: Pool, retentionDays: number): Promise<void> {
  const latest = await setMark(pool);
  await inTransaction(pool, async (tx) => {
    await lockUntilCommit(tx, "moisson journal");
    const old = "id < $1 and set_at < now() - $2 * interval '1 day'";
    await execute(tx, `delete from ingest.journal_marks where ${old}`, [latest.id, retentionDays]);
    await execute(tx, "delete from ingest.journal where mark <= (select min(id) from ingest.journal_marks)");
  });
}
