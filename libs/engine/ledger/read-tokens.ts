import { hash, randomBytes } from "node:crypto";
import { execute, type Queryable, selectAll, selectFirst } from "../../base/db/pool.ts";
import type { Grants } from "../../base/db/private-rows.ts";

/** Tells our tokens from a bearer that is meant for a gateway, and lets a scanner find one that was published. */
export const TOKEN_PREFIX = "moisson_";

export interface ReadToken {
  name: string;
  sources: Grants;
  state: "active" | "expired" | "revoked";
  createdAt: Date;
  expiresAt: Date | null;
  lastUsedAt: Date | null;
  revokedAt: Date | null;
}

const STATE =
  "case when revoked_at is not null then 'revoked' when expires_at <= now() then 'expired' else 'active' end";

/** A token has 256 random bits, so a slow hash would add nothing. */
const hashOf = (secret: string): Buffer => hash("sha256", secret, "buffer");

/** Returns the token, which cannot be had again, or undefined if the name is taken. */
export async function createToken(
  db: Queryable,
  { name, sources = [], days }: { name: string; sources?: Grants; days?: number },
): Promise<string | undefined> {
  const secret = TOKEN_PREFIX + randomBytes(32).toString("hex");
  const made = await execute(
    db,
    `insert into ingest.read_tokens (name, secret_hash, sources, expires_at)
     values ($1, $2, $3, now() + make_interval(days => $4))
     on conflict do nothing`,
    [name, hashOf(secret), sources, days],
  );
  return made > 0 ? secret : undefined;
}

export function listTokens(db: Queryable): Promise<ReadToken[]> {
  return selectAll(
    db,
    `select name, sources, ${STATE} as state, created_at as "createdAt", expires_at as "expiresAt",
       last_used_at as "lastUsedAt", revoked_at as "revokedAt"
     from ingest.read_tokens
     order by id`,
  );
}

/** Returns whether there was such a token. */
export async function revokeToken(db: Queryable, name: string): Promise<boolean> {
  const sql = "update ingest.read_tokens set revoked_at = now() where name = $1 and revoked_at is null";
  return (await execute(db, sql, [name])) > 0;
}

/** Finds an active token, and notes its use. It is looked up at each request, so a revocation holds at once everywhere. */
export function useToken(db: Queryable, secret: string): Promise<{ id: number; sources: Grants } | undefined> {
  return selectFirst(
    db,
    `with found as (select id, sources from ingest.read_tokens where secret_hash = $1 and ${STATE} = 'active'),
     noted as (
       update ingest.read_tokens set last_used_at = now()
       where id in (select id from found) and (last_used_at > now() - interval '1 minute') is not true
     )
     select * from found`,
    [hashOf(secret)],
  );
}
