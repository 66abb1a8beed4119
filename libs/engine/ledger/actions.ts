import { hostname } from "node:os";
import { type Queryable, selectAll } from "../../base/db/pool.ts";
import { storableText } from "../../base/db/storable.ts";

export interface Action {
  action: string;
  detail: Record<string, unknown>;
  actor: string;
  actedAt: Date;
}

const commandUser = (): string =>
  `${process.env.USER ?? process.env.USERNAME ?? `uid ${process.getuid?.()}`}@${hostname()}`;

export async function recordAction(
  db: Queryable,
  source: string,
  action: string,
  detail: object,
  actor: string = commandUser(),
): Promise<void> {
  await db.query("insert into ingest.actions (source, action, detail, actor) values ($1, $2, $3, $4)", [
    source,
    action,
    JSON.stringify(detail),
    storableText(actor),
  ]);
}

export function latestActions(db: Queryable, source: string, limit: number): Promise<Action[]> {
  return selectAll(
    db,
    `select action, detail, actor, acted_at as "actedAt"
     from ingest.actions
     where source = $1
     order by id desc
     limit $2`,
    [source, limit],
  );
}
