import { selectOne, type Tx } from "../../../base/db/pool.ts";
import { today } from "../../../base/formats/dates.ts";
import { type Jurisdictions, jurisdictionOf } from "../../../contract/jurisdiction.ts";
import { type Block, blocksIn, blocksOf, matchingBlocks } from "./blocks.ts";
import { targetOf } from "./edge-filters.ts";
import { fatesOf, type Review } from "./fate.ts";
import { renumberingNotes } from "./former-numbers.ts";
import { type Links, linksIn, linksOut } from "./links.ts";
import { matching, type Resolution, resolveReference, versionsOf } from "./references.ts";
import type { DocumentRequest } from "./requests.ts";
import type { Summary } from "./summaries.ts";
import { readTextQuery } from "./text-query.ts";

export interface Provenance {
  parent_id: string | null;
  source_file: string | null;
  publisher: string | null;
  license: string | null;
  license_url: string | null;
}

export interface OpenDocument extends Summary, Provenance {
  /** Such as a decision's grade and bench, in words. */
  standing: Record<string, string | undefined>;
  /** The later rulings on a decision. */
  fate: Review[];
  blocks: Block[];
  block_count: number;
  /** Every version of an article or a text, newest first. */
  versions: Summary[];
  /** The same decision from other sources, or in other languages. */
  copies: Summary[];
  links_out: Links;
  links_in: Links;
  notes: string[];
}

export type DocumentResult = Exclude<Resolution, { outcome: "found" }> | { outcome: "found"; document: OpenDocument };

async function chooseBlocks(
  tx: Tx,
  all: Block[],
  request: DocumentRequest,
  language: string,
  maxChars: number,
): Promise<{ blocks: Block[]; note: string }> {
  const ranged = request.blocks ? blocksIn(all, request.blocks) : all;
  if (request.highlight?.trim())
    return matchingBlocks(tx, ranged, await readTextQuery(tx, request.highlight, language, []));
  let chars = 0;
  const blocks = ranged.filter(({ text }) => {
    chars += text.length + 1;
    return chars <= maxChars;
  });
  const rest = `${(blocks.at(-1)?.number ?? 0) + 1}-${ranged.at(-1)?.number}`;
  return { blocks, note: blocks.length < ranged.length ? `The text goes on. Ask for blocks "${rest}".` : "" };
}

/** As the source gave it. */
export async function bodyOf(tx: Tx, id: string): Promise<string> {
  const sql = "select coalesce(body, '') as body from corpus.documents where id = $1";
  return (await selectOne<{ body: string }>(tx, sql, [id])).body;
}

const withoutTags = (summary: Summary): Summary => ({ ...summary, tags: {} });

/** Opens what a citation or an id means. A text over `maxChars` is cut, with a note that says how to go on. */
export async function getDocument(
  tx: Tx,
  request: DocumentRequest,
  jurisdictions: Jurisdictions,
  maxChars = Number.POSITIVE_INFINITY,
): Promise<DocumentResult> {
  const resolution = await resolveReference(tx, request.reference, jurisdictions, request.language, request.at_date);
  if (resolution.outcome !== "found") return resolution;
  const { document } = resolution;
  const day = request.at_date ?? resolution.as_of ?? today();
  const { body, aliases, ...provenance } = await selectOne<
    Provenance & { body: string | null; aliases: string[] | null }
  >(
    tx,
    `select d.body, d.aliases, d.parent_id, d.source_file, m.publisher, m.license, m.license_url
     from corpus.documents d
     left join corpus.source_metadata m on m.key = coalesce(d.tags->>'sub_source', d.source)
     where d.id = $1`,
    [document.id],
  );
  const all = blocksOf(body ?? "");
  const { blocks, note } = await chooseBlocks(tx, all, request, document.language, maxChars);
  const target = await targetOf(tx, [document], jurisdictions);
  const versions = (await versionsOf(tx, [document], day)).filter(({ language }) => language === document.language);
  const others = document.kind === "decision" ? target.ids.filter((id) => id !== document.id) : [];
  const copies = await matching(
    tx,
    others.map((id) => ({ id })),
    day,
  );
  const notes = [
    ...(resolution.notes ?? []),
    ...renumberingNotes(document, aliases ?? [], jurisdictions),
    document.in_force === false ? `This wording is not in force on ${day}.` : "",
    document.in_force && (document.date_end ?? "9") <= today()
      ? `This wording applied on ${day}, and no longer does.`
      : "",
    document.tags.as_published ? "This is the wording as first published. Later amendments are not in it." : "",
    document.language === request.language ? "" : `This document is in "${document.language}".`,
    all.length === 0 ? "The publisher gives no text for it." : note,
  ];
  return {
    outcome: "found",
    document: {
      ...document,
      ...provenance,
      standing: jurisdictionOf(document.jurisdiction, jurisdictions)?.describe(document) ?? {},
      fate: (await fatesOf(tx, [document], jurisdictions)).get(document.id) ?? [],
      blocks,
      block_count: all.length,
      versions: versions.map(withoutTags),
      copies: copies.map(withoutTags),
      links_out: await linksOut(tx, document.id),
      links_in: await linksIn(tx, target),
      notes: notes.filter(Boolean),
    },
  };
}
