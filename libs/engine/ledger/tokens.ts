import { type Pool, type Queryable, selectFirst } from "../../base/db/pool.ts";
import { inTransaction, lockUntilCommit } from "../../base/db/transaction.ts";
import { registerSecret } from "../../base/log/redact.ts";
import type { Login } from "../../contract/feed.ts";

async function currentToken(db: Queryable, name: string, refused: string | undefined): Promise<string | undefined> {
  const row = await selectFirst<{ token: string }>(
    db,
    `select token
     from ingest.tokens
     where name = $1 and expires_at > clock_timestamp() + interval '30 s' and token is distinct from $2`,
    [name, refused],
  );
  return row?.token;
}

/** However many workers need a token at once, one logs in: publishers ban clients that log in often. */
export async function sharedToken(
  pool: Pool,
  name: string,
  login: () => Promise<Login>,
  refused?: string,
): Promise<string> {
  const token =
    (await currentToken(pool, name, refused)) ??
    (await inTransaction(
      pool,
      async (tx) => {
        await lockUntilCommit(tx, `moisson login ${name}`);
        const fromAnotherWorker = await currentToken(tx, name, refused);
        if (fromAnotherWorker) return fromAnotherWorker;
        const fresh = await login();
        await tx.query(
          `insert into ingest.tokens
           values ($1, $2, $3)
           on conflict (name) do update
           set token = $2, expires_at = $3`,
          [name, fresh.token, fresh.expiresAt],
        );
        return fresh.token;
      },
      "long",
    ));
  registerSecret(token);
  return token;
}
