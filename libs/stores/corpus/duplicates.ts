import { lookUpEach } from "../../base/db/planner.ts";
import { columnsOf, selectAll, type Tx } from "../../base/db/pool.ts";
import { isEcliAlias } from "../../contract/ecli.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import { journalMended } from "./journal.ts";

interface Copy {
  id: string;
  source: string;
  aliases: string[];
  canonical_id: string | null;
}

/** What the jurisdictions say, taken together, about sources that publish the same decisions. */
interface Rules {
  overlaps: string[][];
  isProof(alias: string): boolean;
  /** Lower for a preferred source. */
  rankOf(copy: Copy): number;
}

function rulesOf(jurisdictions: Jurisdictions): Rules {
  const overlaps = jurisdictions.flatMap((known) => known.overlaps);
  const ranking = overlaps.flat();
  return {
    overlaps,
    isProof: (alias) => jurisdictions.some((known) => known.isProofOfIdentity(alias)),
    rankOf: ({ source }) => ranking.indexOf(source),
  };
}

/** The copies that have one of these proofs and a rival, or had one, and then all that share a proof with those. */
async function copiesAround(tx: Tx, proofs: string[], { overlaps, isProof }: Rules): Promise<Copy[]> {
  const copies = new Map<string, Copy>();
  const asked = new Set<string>();
  for (let pending = proofs, isFirst = true; pending.length > 0; isFirst = false) {
    for (const proof of pending) asked.add(proof);
    const found = await selectAll<Copy>(
      tx,
      `select id, source, aliases, canonical_id
       from unnest($1::text[]) as alias
       ${lookUpEach(`
         select id, source, aliases, canonical_id, count(*) over () as holders
         from corpus.documents
         where aliases @> array[alias]`)} as holder
       where source = any($2) and (holders > 1 or canonical_id is not null or not $3)
         and source not in (select source from ingest.private_sources)`,
      [pending, overlaps.flat(), isFirst],
    );
    for (const copy of found) copies.set(copy.id, copy);
    if (isFirst) asked.clear();
    pending = [...new Set(found.flatMap(({ aliases }) => aliases))].filter((key) => isProof(key) && !asked.has(key));
  }
  return [...copies.values()];
}

/** Two rulings of one source are never the same one, nor are two with different ECLIs. */
function isPreferredCopy(other: Copy, copy: Copy, { overlaps, rankOf }: Rules): boolean {
  const [ecli, otherEcli] = [copy.aliases.find(isEcliAlias), other.aliases.find(isEcliAlias)];
  const overlap = overlaps.some((sources) => sources.includes(copy.source) && sources.includes(other.source));
  return overlap && rankOf(other) < rankOf(copy) && (!ecli || !otherEcli || ecli === otherEcli);
}

/** A function of the copies alone, so the order in which they arrived cannot matter. */
function canonicalIds(copies: Copy[], rules: Rules): Map<string, string | null> {
  const { isProof, rankOf } = rules;
  const holders = new Map<string, Copy[]>();
  const canonical = new Map<string, string | null>();
  for (const copy of copies.sort((a, b) => rankOf(a) - rankOf(b) || (a.id < b.id ? -1 : 1))) {
    const proofs = copy.aliases.filter(isProof).sort((a, b) => Number(isEcliAlias(b)) - Number(isEcliAlias(a)));
    const preferred = proofs
      .flatMap((proof) => holders.get(proof) ?? [])
      .find((other) => isPreferredCopy(other, copy, rules));
    canonical.set(copy.id, preferred ? (canonical.get(preferred.id) ?? preferred.id) : null);
    for (const proof of proofs) holders.set(proof, (holders.get(proof) ?? []).concat(copy));
  }
  return canonical;
}

/**
 * Points each duplicate around the touched aliases at its preferred copy. Returns the aliases of the documents that it
 * changed, and of those that a writer has locked.
 */
export async function linkDuplicates(
  tx: Tx,
  touched: string[],
  jurisdictions: Jurisdictions,
): Promise<{ relinked: string[]; busy: string[] }> {
  const rules = rulesOf(jurisdictions);
  const copies = await copiesAround(tx, touched.filter(rules.isProof), rules);
  const canonical = canonicalIds(copies, rules);
  const wrong = copies.flatMap((copy) => {
    const wanted = canonical.get(copy.id);
    return wanted === copy.canonical_id ? [] : { ...copy, canonical_id: wanted };
  });
  if (wrong.length === 0) return { relinked: [], busy: [] };
  const mended = await selectAll<{ id: string }>(
    tx,
    `with mended as (
       update corpus.documents as stored
       set canonical_id = wanted.canonical_id
       from unnest($1::text[], $2::text[]) as wanted (id, canonical_id)
       where stored.id = wanted.id
         and stored.id in (select id from corpus.documents where id = any($1) for no key update skip locked)
       returning stored.id
     ), ${journalMended("id")}
     select id from mended`,
    columnsOf(wrong, "id", "canonical_id"),
  );
  const mendedIds = new Set(mended.map(({ id }) => id));
  const aliasesWhere = (isMended: boolean): string[] =>
    wrong.filter(({ id }) => mendedIds.has(id) === isMended).flatMap(({ aliases }) => aliases);
  return { relinked: aliasesWhere(true), busy: aliasesWhere(false) };
}
