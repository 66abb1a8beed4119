import { Parameters } from "../../../base/db/parameters.ts";
import { PLANNED_ALONE } from "../../../base/db/planner.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { UsageError } from "../../../base/errors/errors.ts";
import type { Jurisdictions } from "../../../contract/jurisdiction.ts";
import { COUNTED_TAGS } from "../tag-stats.ts";
import { linksTo } from "./edge-filters.ts";
import { linkingDocuments } from "./linking-documents.ts";
import { preferIndexes, type Selection, select } from "./matches.ts";
import type { SearchRequest } from "./requests.ts";
import { textMatches } from "./text-matches.ts";

const VIRTUAL_KEYS = ["kind", "jurisdiction", "language", "source"];
/** Counting reads each match's tags, so it takes only this many from each shelf of the text index. */
const SHELF_LIMIT = 2_000;
const VALUES_PER_KEY = 8;
const MAX_VALUE_CHARS = 300;

export interface Facet {
  key: string;
  /** How many different values it has. */
  distinct: number;
  values: { value: string; count: number }[];
}

export interface Discovery {
  facets: Facet[];
  is_exact: boolean;
  notes: string[];
}

/** The ids of the matches, one per family of copies, and whether there are more. */
async function sample(tx: Tx, selection: Selection): Promise<{ ids: string[]; isCut: boolean }> {
  const p = new Parameters();
  const { linkedTo } = selection;
  const documents = (): string =>
    linkedTo ? linkingDocuments(`(${linksTo(linkedTo, p)}) as links`) : "corpus.documents d";
  const found = selection.queries
    ? textMatches(selection, SHELF_LIMIT, p)
    : `select kind as shelf, found.*
       from unnest(${p.bind(selection.scope.kinds, "text[]")}) as wanted (kind), lateral (
         select d.id, coalesce(d.canonical_id, d.id) as family, d.canonical_id is null as is_preferred
         from ${documents()}
         where d.kind = wanted.kind and ${selection.where(p)}
         limit ${SHELF_LIMIT}
       ) as found`;
  const [row] = await selectAll<{ ids: string[]; isCut: boolean }>(
    tx,
    `with found as materialized (${found})
     select array(select distinct on (family) id from found order by family, is_preferred desc, id) as ids,
       exists (select from found group by shelf having count(*) >= ${SHELF_LIMIT}) as "isCut"`,
    p.values,
  );
  return row ?? { ids: [], isCut: false };
}

function countsAmong(ids: string[], keys: string[], p: Parameters): string {
  const bound = p.bind(ids, "text[]");
  if (keys[0] === "edge_kinds")
    return `select 'edge_kinds' as key, kind as value, count(distinct source_id) as count
      from corpus.edges
      where source_id = any(${bound})
      group by kind`;
  return `select key, left(value, ${MAX_VALUE_CHARS}) as value, count(distinct id) as count
    from (select id, tags || jsonb_build_object(${VIRTUAL_KEYS.map((key) => `'${key}', ${key}`)}) as tags
          from corpus.documents
          where id = any(${bound})
          ${PLANNED_ALONE}) as d,
      unnest(${p.bind(keys, "text[]")}) as key, jsonb_array_elements_text('[]'::jsonb || (tags->key)) as value
    group by 1, 2`;
}

/** Every document has one source, so that key's counts also give those by kind, jurisdiction and language. */
function storedCounts({ scope }: Selection, keys: string[], p: Parameters): string {
  const inScope = (["kind", "jurisdiction", "language"] as const)
    .map((column) => `${column} = any(${p.bind(scope[`${column}s`], "text[]")})`)
    .join(" and ");
  return `select facet.key, facet.value, sum(count) as count
    from corpus.tag_stats s, lateral (
      values (s.key, s.value), ('kind', kind), ('jurisdiction', jurisdiction), ('language', language)
    ) as facet (key, value)
    where ${inScope} and facet.key = any(${p.bind(keys, "text[]")}) and (facet.key = s.key or s.key = 'source')
    group by 1, 2`;
}

/** Counts the documents that a search would find, by one tag, by all the usual tags, or by the kinds of their links. */
export async function discover(tx: Tx, request: SearchRequest, jurisdictions: Jurisdictions): Promise<Discovery> {
  const asked = request.discover?.trim().toLowerCase() ?? "*";
  if (!/^(\*|[a-z_][a-z0-9_]*)$/.test(asked))
    throw new UsageError(`"${asked}" cannot be discovered. Give a tag such as court, or *, or edge_kinds.`);
  const counted = [...VIRTUAL_KEYS, ...COUNTED_TAGS];
  const keys = asked === "*" ? counted : [asked];
  const selection = await select(tx, request, jurisdictions);
  await preferIndexes(tx);
  const { ids, isCut } = await sample(tx, selection);
  const { queries, scope } = selection;
  const isNarrowed =
    queries ||
    scope.filters.length + Object.keys(request.edges).length > 0 ||
    request.at_date ||
    request.date_from ||
    request.date_to;
  const usesStored = isCut && !isNarrowed && keys.every((key) => counted.includes(key));

  const p = new Parameters();
  const [offset, limit] = asked === "*" ? [0, VALUES_PER_KEY] : [request.offset, request.limit];
  const facets = await selectAll<Facet>(
    tx,
    `select key, count(*) as distinct,
       coalesce(json_agg(json_build_object('value', value, 'count', count) order by place)
         filter (where place > ${p.bind(offset, "int")} and place <= ${p.bind(offset + limit, "int")}), '[]') as values
     from (select *, row_number() over (partition by key order by count desc, value) as place
           from (${usesStored ? storedCounts(selection, keys, p) : countsAmong(ids, keys, p)}) as counts) as ranked
     group by key
     order by array_position(${p.bind(keys, "text[]")}, key)`,
    p.values,
  );
  const notes = usesStored
    ? ["These are the whole corpus's counts, in which each copy of a decision counts."]
    : [...(isCut ? [`Counted among the first ${ids.length} matches only.`] : []), ...selection.notes];
  if (facets.length === 0 && ids.length > 0 && asked !== "edge_kinds")
    notes.push(`No match has the tag ${asked}. Discovering * lists the usual ones.`);
  return { facets, is_exact: usesStored || !isCut, notes };
}
