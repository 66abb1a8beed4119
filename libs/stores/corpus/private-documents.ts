import { alterPolitely } from "../../base/db/polite-ddl.ts";
import { execute, type Queryable, selectAll, type Tx } from "../../base/db/pool.ts";
import { HAS_PRIVATE_DOCUMENTS } from "../../base/db/private-rows.ts";
import { READER_ROLE } from "../../base/db/reader-role.ts";
import { recountTagsIn } from "./tag-stats.ts";
import { forgetTermStats } from "./term-stats.ts";

/** The rows that the read-only role may see. A subquery on another of these tables is held to that one's rule. */
const OPEN_ROWS: Record<string, string> = {
  source_metadata: "not corpus.is_private(coalesce(parent_key, key))",
  documents: "not corpus.is_private(source)",
  edges: "exists (select from corpus.documents where id = asserted_by)",
  memberships: "exists (select from corpus.documents where id = memberships.parent_id)",
  term_samples: "not is_private",
  term_stats: "language in (select language from corpus.term_samples)",
};

const hasPolicy = (name: string): string =>
  `exists (select from pg_policy where polrelid = relation.oid and polname = '${name}')`;

interface Guard {
  table: string;
  isWanted: boolean;
  hasRowSecurity: boolean;
  /** Moisson turned row security on, and lets every other role through. */
  isOurs: boolean;
}

/** Row security slows that role's searches and gets in the way of a dump, so it is on only while it is needed. */
export function guardsToChange(db: Queryable): Promise<Guard[]> {
  return selectAll(
    db,
    `select *
     from (
       select relname as "table", relrowsecurity as "hasRowSecurity", ${hasPolicy("moisson_others")} as "isOurs",
         ${hasPolicy("moisson_private")} as is_guarded,
         to_regrole('${READER_ROLE}') is not null and case relname
           when 'source_metadata' then exists (select from ingest.private_sources)
           else ${HAS_PRIVATE_DOCUMENTS}
         end as "isWanted"
       from pg_class as relation
       where relnamespace = 'corpus'::regnamespace and relname = any($1)
     ) as guards
     where is_guarded <> "isWanted"`,
    [Object.keys(OPEN_ROWS)],
  );
}

function statementsFor({ table, isWanted, hasRowSecurity, isOurs }: Guard): string[] {
  const on = `on corpus.${table}`;
  // The view would otherwise show every edge, with its owner's rights.
  const view = table === "edges" ? [`alter view corpus.relations set (security_invoker = ${isWanted})`] : [];
  if (!isWanted) {
    const undone = [`drop policy moisson_others ${on}`, `alter table corpus.${table} disable row level security`];
    return [`drop policy moisson_private ${on}`, ...(isOurs ? undone : []), ...view];
  }
  const begun = [
    `alter table corpus.${table} enable row level security`,
    `create policy moisson_others ${on} using (true)`,
  ];
  const policy = `create policy moisson_private ${on} as restrictive to ${READER_ROLE} using (${OPEN_ROWS[table]})`;
  return [...(hasRowSecurity ? [] : begun), policy, ...view];
}

export async function changeGuards(tx: Tx): Promise<void> {
  const guards = await guardsToChange(tx);
  const tables = guards.map(({ table }) => `corpus.${table}`);
  if (guards.length > 0) await alterPolitely(tx, tables, guards.flatMap(statementsFor).join(";\n"));
}

/**
 * After sources have changed sides: their counts move over, the next derive links to them or stops doing so, and the
 * next export of the public sources adds or deletes their documents.
 */
export async function followVisibility(tx: Tx, sources: string[]): Promise<void> {
  // The empty key is among the public sources, and among no named ones. The journal has the ids of deleted documents.
  await tx.query(
    `insert into ingest.journal (source, ids)
     select '', array_agg(id)
     from (
       select id from corpus.documents where source = any($1)
       union
       select unnest(ids) collate "C" from ingest.journal where source = any($1)
     ) as moved
     group by hashtext(id) % 64`,
    [sources],
  );
  const noted = await execute(
    tx,
    `insert into ingest.link_changes (aliases, declarers)
     select coalesce(array_agg(distinct alias) filter (where alias is not null), '{}'), '{}'
     from corpus.documents
     left join lateral unnest(aliases) as alias on true
     where source = any($1)
     group by hashtext(id) % 64`,
    [sources],
  );
  if (noted === 0) return;
  await recountTagsIn(tx);
  await forgetTermStats(tx);
}
