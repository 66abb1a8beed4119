import { Parameters } from "../../../base/db/parameters.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { UsageError } from "../../../base/errors/errors.ts";
import { addDays, today } from "../../../base/formats/dates.ts";
import type { Jurisdictions } from "../../../contract/jurisdiction.ts";
import { resolveReference, unknownReference } from "./references.ts";
import type { StructureRequest } from "./requests.ts";
import { lineOf, type Summary } from "./summaries.ts";
import { type Condition, scopeOf, tagCondition } from "./tag-filters.ts";

export interface Entry {
  id: string;
  /** 1 for the first level listed. */
  depth: number;
  /** Null if its parent lists it and it is not loaded. */
  kind: string | null;
  title: string | null;
  /** The headings, which have no id, that it is listed under. */
  headings: string[];
  has_children: boolean;
}

export interface Structure {
  root: Pick<Summary, "id" | "title"> | null;
  /** The day whose contents these are. */
  day: string;
  entries: Entry[];
  next_offset: number | null;
}

interface Walk {
  tx: Tx;
  /** Language and jurisdiction, which hold at every level. */
  isInScope: Condition;
  /** The other tags, which choose among the first level. */
  isChosen: Condition;
  day: string;
}

const HAS_CHILDREN = `(exists (select from corpus.memberships where parent_id = d.id)
  or exists (select from corpus.documents where parent_id = d.id and kind <> 'chunk'))`;
const appliesOn = (day: string): string =>
  `(d.kind not in ('legislation', 'section') or d.tags ? 'as_published' or d.date is null
    or corpus.is_in_force(d, ${day}))`;

/** Codes, then the other texts, gazette issues and trees that nothing lists. */
function topLevel({ tx, isInScope, isChosen, day }: Walk, count: number): Promise<Entry[]> {
  const p = new Parameters();
  return selectAll(
    tx,
    `select d.id, 1 as depth, d.kind, d.title, '[]'::jsonb as headings, ${HAS_CHILDREN} as has_children
     from corpus.documents d
     where d.parent_id is null and d.tags ? 'structure_type' and ${isInScope(p)} and ${isChosen(p)}
       and ${appliesOn(p.bind(day, "date"))}
       and not exists (select from corpus.memberships where child_id = d.id)
     order by d.tags->>'nature' is distinct from 'code', left(d.title, 200), d.id
     limit ${p.bind(count, "int")}`,
    p.values,
  );
}

/** In reading order: what each parent lists, then the children that name it without being listed. */
function below(walk: Walk, rootId: string, levels: number, count: number): Promise<Entry[]> {
  const p = new Parameters();
  const [root, day] = [`${p.bind(rootId, "text")} collate "C"`, p.bind(walk.day, "date")];
  return selectAll(
    walk.tx,
    `with recursive tree as (
       select '{}'::bigint[] as place, ${root} as id, null::text as label, null::jsonb as headings,
         array[${root}] as ancestors
       union all
       select tree.place || child.position, child.id, child.label, child.headings, tree.ancestors || child.id
       from tree, lateral (
         select position::bigint, id, label, headings from corpus.members(tree.id, ${day})
         union all
         select 1000000 + row_number() over (order by d.tags->'position', d.date, d.id), d.id, null, '[]'
         from corpus.documents d
         where d.parent_id = tree.id and d.kind <> 'chunk' and ${appliesOn(day)}
           and not exists (select from corpus.memberships m where m.child_id = d.id)
       ) as child
       left join corpus.documents d on d.id = child.id
       where cardinality(tree.place) < ${p.bind(levels, "int")} and child.id <> all(tree.ancestors)
         and (d.id is null or ${walk.isInScope(p)}) and (cardinality(tree.place) > 0 or ${walk.isChosen(p)})
     )
     select shown.id, cardinality(place) as depth, d.kind, coalesce(d.title, label) as title, headings,
       ${HAS_CHILDREN} as has_children
     from (select * from tree where place <> '{}' order by place limit ${p.bind(count, "int")}) as shown
     left join corpus.documents d on d.id = shown.id
     order by place`,
    p.values,
  );
}

export function childrenOn(tx: Tx, id: string, day: string, count: number): Promise<Entry[]> {
  return below({ tx, day, isInScope: () => "true", isChosen: () => "true" }, id, 1, count);
}

async function everyTree(walk: Walk, levels: number, count: number): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const root of await topLevel(walk, count)) {
    if (entries.push(root) >= count) break;
    if (levels === 1 || !root.has_children) continue;
    const inside = await below({ ...walk, isChosen: () => "true" }, root.id, levels - 1, count - entries.length);
    entries.push(...inside.map((entry) => ({ ...entry, depth: entry.depth + 1 })));
  }
  return entries;
}

async function rootOf(tx: Tx, reference: string, language: string, jurisdictions: Jurisdictions): Promise<Summary> {
  const resolution = await resolveReference(tx, reference, jurisdictions, language);
  if (resolution.outcome === "found") return resolution.document;
  if (resolution.outcome === "unknown")
    throw new UsageError(`root_id: ${await unknownReference(tx, reference, jurisdictions)}`);
  throw new UsageError(`root_id is ambiguous. Give one of these ids: ${resolution.candidates.map(lineOf).join("; ")}`);
}

/** Tables of contents as they stand today, or on a repealed text's last day. */
export async function browseStructure(
  tx: Tx,
  request: StructureRequest,
  jurisdictions: Jurisdictions,
): Promise<Structure> {
  const { language, depth, limit, offset } = request;
  const scope = await scopeOf(tx, request.tags, language, jurisdictions);
  const root = request.root_id?.trim() ? await rootOf(tx, request.root_id, language, jurisdictions) : undefined;
  if (root && !(scope.jurisdictions.includes(root.jurisdiction) && scope.languages.includes(root.language)))
    throw new UsageError(
      `root_id: ${root.id} needs the language ${root.language} and the jurisdiction ${root.jurisdiction}.`,
    );
  const day = root?.date_end && root.date_end <= today() ? addDays(root.date_end, -1) : today();
  const hasTags = await tagCondition(tx, scope.filters, day, jurisdictions);
  const walk: Walk = {
    tx,
    day,
    isInScope: (p) =>
      `(d.jurisdiction = any(${p.bind(scope.jurisdictions, "text[]")})
        and d.language = any(${p.bind(scope.languages, "text[]")}))`,
    isChosen: (p) => `(coalesce(d.kind = any(${p.bind(scope.kinds, "text[]")}), true) and ${hasTags(p)})`,
  };
  const count = offset + limit + 1;
  const entries = await (root ? below(walk, root.id, depth, count) : everyTree(walk, depth, count));
  return {
    root: root ? { id: root.id, title: root.title } : null,
    day,
    entries: entries.slice(offset, offset + limit),
    next_offset: entries.length > offset + limit ? offset + limit : null,
  };
}
