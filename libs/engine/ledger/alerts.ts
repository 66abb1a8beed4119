import { execute, type Tx } from "../../base/db/pool.ts";

/** Notes the health that the webhook is about to be told. False if that is what it last heard. */
export async function noteAlert(tx: Tx, source: string, health: string): Promise<boolean> {
  await tx.query("insert into ingest.alerts (source, health) values ($1, 'healthy') on conflict do nothing", [source]);
  const changed = await execute(
    tx,
    `update ingest.alerts
     set health = $2, sent_at = now()
     where source = $1 and health <> $2`,
    [source, health],
  );
  return changed > 0;
}
