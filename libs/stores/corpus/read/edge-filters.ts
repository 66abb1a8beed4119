import { allOf, anyOf, type Parameters } from "../../../base/db/parameters.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { UsageError } from "../../../base/errors/errors.ts";
import { today } from "../../../base/formats/dates.ts";
import type { Jurisdictions } from "../../../contract/jurisdiction.ts";
import { type Former, formerOf } from "./former-numbers.ts";
import { bestMatching, identityOf, idLookups, lookupsOf, unknownReference, versionsOf } from "./references.ts";
import { lineOf, type Summary } from "./summaries.ts";
import type { Condition } from "./tag-filters.ts";

const MAX_TARGETS = 20;
const EXAMPLE = 'A right one is {"cites": "<id>|<reference>"}, with & to need both.';
const KIND_ALIASES = new Map([
  ["modifies", "amends"],
  ["moves", "renumbers"],
]);

/** All that an edge may call one thing by. */
export interface Target {
  ids: string[];
  /** For citations that found no version to point at. */
  aliases: string[];
  /** For citations of an article under the number that it had before. */
  former?: Former;
}

/**
 * The documents, their other versions, and the copies and translations that answer to the same aliases.
 * `unloaded` holds aliases that it is known by, whether or not a document has them.
 */
export async function targetOf(
  tx: Tx,
  documents: readonly Summary[],
  jurisdictions: Jurisdictions = [],
  unloaded: string[] = [],
): Promise<Target> {
  const ids = [...documents, ...(await versionsOf(tx, documents, today()))].map(({ id }) => id);
  const rows = await selectAll<Target>(
    tx,
    `select coalesce(d.aliases, '{}') as aliases, array(
       select id
       from corpus.documents other
       where d.kind = 'decision' and other.aliases && d.aliases
         and coalesce(other.tags->>'text_id', other.canonical_id, other.id)
           = coalesce(d.tags->>'text_id', d.canonical_id, d.id)
     ) as ids
     from corpus.documents d
     where d.id = any($1)`,
    [ids],
  );
  const aliases = [...new Set([...rows.flatMap((row) => row.aliases), ...unloaded])];
  const isArticle = documents.some(({ tags }) => tags.article_number);
  return {
    ids: [...new Set([...ids, ...rows.flatMap((row) => row.ids)])],
    aliases,
    former: await formerOf(tx, isArticle ? ids : [], aliases, jurisdictions),
  };
}

async function readTarget(tx: Tx, typed: string, language: string, jurisdictions: Jurisdictions): Promise<Target> {
  const asId = idLookups(typed, language);
  const { documents, used } = await bestMatching(tx, [...lookupsOf(typed, jurisdictions), ...asId], today());
  const lookups = used.filter((lookup) => !asId.includes(lookup));
  const distinct = [...new Map(documents.map((document) => [identityOf(document), document])).values()];
  if (distinct.length > 1)
    throw new UsageError(
      `"${typed}" is ambiguous. Give one of these ids: ${distinct.slice(0, 10).map(lineOf).join("; ")}`,
    );

  // What is cited need not be loaded.
  const aliases = lookups.flatMap((lookup) => ("alias" in lookup ? lookup.alias : []));
  const ids = lookups.flatMap((lookup) => ("id" in lookup ? lookup.id : []));
  if (/^[a-z]{2}\.\S+$/i.test(typed)) ids.push(typed.toLowerCase());
  if (documents.length + aliases.length + ids.length === 0)
    throw new UsageError(await unknownReference(tx, typed, jurisdictions));
  const known = await targetOf(tx, documents, jurisdictions, aliases);
  return { ...known, ids: [...known.ids, ...ids] };
}

function joined(targets: Target[]): Target {
  const formers = targets.flatMap(({ former }) => former ?? []);
  const former = { ids: formers.flatMap(({ ids }) => ids), numbers: formers.flatMap(({ numbers }) => numbers) };
  return {
    ids: targets.flatMap(({ ids }) => ids),
    aliases: targets.flatMap(({ aliases }) => aliases),
    former: formers.length > 0 ? former : undefined,
  };
}

/** Whether an edge with no target, in the table or alias `edge`, cites a number while it was the former article's. */
const citesFormer = ({ numbers }: Former, edge: string, p: Parameters): string =>
  anyOf(
    numbers.map(
      ({ alias, lastDay }) => `(${edge}.target_alias = ${p.bind(alias, "text")}
        and (coalesce(${edge}.properties->>'as_of', ${edge}.date::text) <= ${p.bind(lastDay, "text")}
          or ${edge}.properties ? 'former'))`,
    ),
  );

/**
 * A query for the edges to a target: those with no date, and the newest `perName` for each of its ids and aliases.
 * `is_last` marks where such a list was cut.
 */
export function linksTo({ ids, aliases, former }: Target, p: Parameters, perName?: number): string {
  const names = [
    [p.bind([...new Set(ids)], "text[]"), "target_id = name"],
    [p.bind([...new Set(aliases)], "text[]"), "target_alias = name and (target_id is null)"],
  ];
  if (former)
    names.push(
      [p.bind([...new Set(former.ids)], "text[]"), "target_id = name and kind = 'cites'"],
      [
        p.bind([...new Set(former.numbers.map(({ alias }) => alias))], "text[]"),
        `target_alias = name and (target_id is null) and (${citesFormer(former, "edges", p)})`,
      ],
    );
  const lists = names.map(
    ([bound, condition]) => `select e.* from unnest(${bound}) as name, lateral (
      (select *, coalesce(row_number() over (order by date desc nulls last) = ${perName ?? "null"}, false) as is_last
       from (
         select *
         from corpus.edges
         where ${condition} and date is not null
         order by date desc nulls last
         limit ${perName ?? "all"}
       ) as dated)
      union all
      select *, false
      from corpus.edges
      where ${condition} and date is null
    ) e`,
  );
  return lists.join(" union all ");
}

/** A test of whether the edge `e` leads to the target. */
export const pointsAt = ({ ids, aliases, former }: Target, p: Parameters): string => {
  const formerly = former
    ? ` or (e.kind = 'cites' and e.target_id = any(${p.bind(former.ids, "text[]")}))
        or (e.target_id is null and (${citesFormer(former, "e", p)}))`
    : "";
  return `(e.target_id = any(${p.bind(ids, "text[]")})${formerly}
    or (e.target_id is null and e.target_alias = any(${p.bind(aliases, "text[]")})))`;
};

/** `a|b&c` needs a link to a or b, and one to c. */
export async function readEdgeFilters(
  tx: Tx,
  edges: Record<string, string>,
  language: string,
  jurisdictions: Jurisdictions,
): Promise<{ condition: Condition; linkedTo?: Target }> {
  let linkedTo: Target | undefined;
  const conditions: Condition[] = [];
  if (Object.values(edges).join("|").split(/[|&]/).length > MAX_TARGETS)
    throw new UsageError(`An edge filter may have at most ${MAX_TARGETS} targets.`);
  for (const [typedKind, expression] of Object.entries(edges)) {
    const named = typedKind.trim().toLowerCase();
    const kind = KIND_ALIASES.get(named) ?? named;
    if (!/^(\*|[a-z][a-z0-9_]{0,62})$/.test(kind))
      throw new UsageError(`"${kind.slice(0, 70)}" is not a kind of edge. ${EXAMPLE}`);
    for (const alternatives of expression.split("&")) {
      const names = alternatives.split("|").map((name) => name.trim());
      if (names.includes("")) throw new UsageError(`The edge filter ${kind} has an empty target. ${EXAMPLE}`);
      const targets: Target[] = [];
      for (const name of names) if (name !== "*") targets.push(await readTarget(tx, name, language, jurisdictions));
      const target = joined(targets);
      if (!names.includes("*")) linkedTo ??= target;
      conditions.push((p) => {
        const link = [
          ...(kind === "*" ? [] : [`e.kind = ${p.bind(kind, "text")}`]),
          ...(names.includes("*") ? [] : [pointsAt(target, p)]),
        ];
        return `exists (select from corpus.edges e where e.source_id = d.id and ${allOf(link)})`;
      });
    }
  }
  return { linkedTo, condition: (p) => allOf(conditions.map((condition) => condition(p))) };
}
