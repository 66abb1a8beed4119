import { hostname } from "node:os";
import type { Queryable } from "../db/pool.ts";

export async function recordAction(db: Queryable, source: string, action: string, detail: object): Promise<void> {
  const actor = `${process.env.USER ?? process.env.USERNAME ?? `uid ${process.getuid?.()}`}@${hostname()}`;
  await db.query("insert into ingest.actions (source, action, detail, actor) values ($1, $2, $3, $4)", [
    source,
    action,
    JSON.stringify(detail),
    actor,
  ]);
}
