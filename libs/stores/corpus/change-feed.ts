import { hash } from "node:crypto";
import { WITHOUT_JIT } from "../../base/db/planner.ts";
import { type Pool, selectAll, selectFirst } from "../../base/db/pool.ts";
import { HAS_PRIVATE_DOCUMENTS } from "../../base/db/private-rows.ts";
import { PermanentError, UsageError } from "../../base/errors/errors.ts";
import { type Mark, setMark } from "./journal-marks.ts";

const ROWS_PER_FETCH = 100;

const COLUMNS = `id kind jurisdiction language source date date_end parent_id part_of canonical_id title body
  body_search tags source_file source_version`.split(/\s+/);
const EDGE_COLUMNS = ["source_id", "target_id", "kind", "reference", "properties"];

const asJsonPairs = (row: string, columns: string[]): string =>
  columns.map((column) => `'${column}', ${row}.${column}`).join(", ");

const DOCUMENT = `json_build_object(
  'type', 'document',
  ${asJsonPairs("stored", COLUMNS)},
  'edges', array(
    select json_build_object(${asJsonPairs("edge", EDGE_COLUMNS)})
    from corpus.edges as edge
    where edge.asserted_by = stored.id
    order by edge.id))`;
/** $1 is the sources that were named, or null for all. With $2, the private ones are left out. */
const isWanted = (source: string): string =>
  `(($1::text[] is null or ${source} = any($1)) and not ($2 and ${source} in (select source from ingest.private_sources)))`;

const EVERYTHING = `
  select ${DOCUMENT} as line
  from corpus.documents as stored
  where ${isWanted("stored.source")}`;

/** A document that has passed to a source outside the choice is deleted as far as this mirror goes. */
const CHANGES = `
  select case
      when stored.id is null then json_build_object('type', 'deletion', 'id', touched.id)
      else ${DOCUMENT}
    end as line
  from (
    select id collate "C" as id, bool_or(source is not null) as was_written
    from ingest.journal, unnest(ids) as id
    where mark > $3 and mark <= $4 and (source is null or ${isWanted("source")})
    group by 1
  ) as touched
  left join corpus.documents as stored on stored.id = touched.id and ${isWanted("stored.source")}
  where stored.id is not null or was_written`;

export type Change = { type: "document" | "deletion"; id: string } | { type: "token"; token: string };

/** A token is good only for the same choice of sources: with a wider one, the older documents would be missed. */
const choiceOf = (sources: string[] | undefined): string =>
  hash("sha256", sources?.toSorted().join() ?? "").slice(0, 6);

/** The choice of an export that left a private source out. No source has this key. */
const PUBLIC_ONLY = choiceOf(["(public)"]);

function readToken(token: string, choices: string[]): Mark {
  const [, id, nonce, choice = ""] = /^(\d{1,15})-([0-9a-f]{8})-([0-9a-f]{6})$/.exec(token.trim()) ?? [];
  if (!nonce) throw new UsageError("--since is not a token. Give the one on the last line of the previous export.");
  if (!choices.includes(choice))
    throw new UsageError(
      "That token is from an export with other --source options. Give the same ones, or leave --since out.",
    );
  return { id: Number(id), nonce };
}

/**
 * Each document that has changed since a token, or else every document, in one state of the corpus, and then the next
 * token. What is written between the mark and that state comes now and again next time, so nothing is missed.
 * An export is often passed on, so by default it has a private source only if that is named.
 */
export async function* readChanges(
  pool: Pool,
  {
    sources,
    since,
    withPrivate = sources !== undefined,
  }: { sources?: string[]; since?: string; withPrivate?: boolean },
): AsyncGenerator<Change> {
  const earlier =
    since === undefined ? undefined : readToken(since, [choiceOf(sources), ...(withPrivate ? [] : [PUBLIC_ONLY])]);
  const mark = await setMark(pool);
  const tx = await pool.connect();
  let choice = choiceOf(sources);
  try {
    await tx.query(`begin isolation level repeatable read read only; ${WITHOUT_JIT}; set local timezone = 'UTC'`);
    if (
      earlier &&
      !(await selectFirst(tx, "select from ingest.journal_marks where (id, nonce) = ($1, $2)", [
        earlier.id,
        earlier.nonce,
      ]))
    )
      throw new PermanentError(
        "That token is older than MOISSON_RETENTION_DAYS, or from another database or a later backup. " +
          "Export again without --since, into an empty mirror.",
      );
    if (!withPrivate && (await selectFirst(tx, `select where ${HAS_PRIVATE_DOCUMENTS}`))) choice = PUBLIC_ONLY;
    await tx.query(`declare changes no scroll cursor for ${earlier ? CHANGES : EVERYTHING}`, [
      sources,
      !withPrivate,
      ...(earlier ? [earlier.id, mark.id] : []),
    ]);
    for (let isMore = true; isMore; ) {
      const rows = await selectAll<{ line: Change }>(tx, `fetch ${ROWS_PER_FETCH} from changes`);
      yield* rows.map(({ line }) => line);
      isMore = rows.length === ROWS_PER_FETCH;
    }
  } finally {
    tx.release(true);
  }
  yield { type: "token", token: `${mark.id}-${mark.nonce}-${choice}` };
}
