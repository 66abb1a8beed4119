// A large corpus of real sentences. Each document starts from a real one, so that it keeps to a subject, and takes some
// sentences from others, so that no two score alike.

import { createWriteStream } from "node:fs";
import { basename, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { addDays } from "../../../libs/base/formats/dates.ts";
import { plainTextOf } from "../../../libs/base/formats/html.ts";
import { parseEntries } from "../../../libs/engine/parsing/parse-entries.ts";
import type { Registry } from "../../../libs/engine/registry/registry.ts";
import { CHUNK_CHARS } from "../../../libs/stores/corpus/chunks.ts";
import { sourceKeyOf } from "../archives.ts";
import { DOCUMENT_COLUMNS, headingsOf, readRows } from "../relevance/question-set.ts";
import { draw, pick, seed } from "../words.ts";

export const KINDS = ["legislation", "decision"] as const;
export const COLUMNS = ["id", "date", "end", "title", "text", "tags"];

const KEPT_SENTENCES = 0.7;
/** A borrowed sentence comes from a document at most this far away in its file, which is mostly on the same subject. */
const NEIGHBOURS = 100;
const DAYS = 13_000;

export interface RealText {
  title: string;
  sentences: string[];
  tags: Record<string, unknown>;
}

const sentencesOf = (text: string): string[] => text.split(/(?<=[a-zé]{3}\.|;) |\n/).filter((each) => each.trim());

export async function readArticles(path: string): Promise<RealText[]> {
  return (await readRows(path, DOCUMENT_COLUMNS)).map((cells) => ({
    title: cells.title ?? "",
    sentences: sentencesOf(cells.text ?? ""),
    tags: { type: "statute", section_path: headingsOf(cells), article_number: cells.id?.toUpperCase() },
  }));
}

export async function readRulings(archive: string, registry: Registry): Promise<RealText[]> {
  const [source, rulings]: [ReturnType<Registry["get"]>, RealText[]] = [registry.get(sourceKeyOf(archive)), []];
  for await (const item of source.feed.readFile?.({ path: resolve(archive), name: basename(archive) }) ?? []) {
    const [reading] = item.type === "entry" ? await parseEntries(source, [], [item]) : [];
    if (!reading || !("content" in reading) || !("kind" in reading.content)) continue;
    const { title, body, tags } = reading.content;
    const sentences = sentencesOf(plainTextOf(body ?? ""));
    rulings.push({ title: title ?? "", sentences, tags: { type: tags.type, summary: tags.summary } });
  }
  return rulings;
}

/** The first whose share the draw falls under. */
function drawn(shares: Record<string, number>): string | undefined {
  const chance = draw();
  return Object.keys(shares).find((name) => chance < (shares[name] ?? 0));
}

const STANDINGS: Record<(typeof KINDS)[number], () => Record<string, string | undefined>> = {
  legislation: () => ({ enforcement_status: drawn({ in_force: 0.35, repealed: 1 }) }),
  decision: () => ({
    importance_level: drawn({
      highest_importance: 0.02,
      high_importance: 0.2,
      medium_importance: 0.4,
      low_importance: 1,
    }),
    formation_solemnity: drawn({ full_court: 0.005, grand_bench: 0.02, combined_chambers: 0.1, standard_bench: 1 }),
  }),
};

function textFrom(real: readonly RealText[], index: number): string {
  const borrowed = (): string => {
    const neighbour = real[Math.abs(index + Math.floor((2 * draw() - 1) * NEIGHBOURS)) % real.length];
    return pick(neighbour?.sentences ?? []) ?? "";
  };
  const own = real[index]?.sentences ?? [];
  const start = Math.floor(draw() * 0.5 * own.length);
  const mixed = own.slice(start).map((sentence) => (draw() < KEPT_SENTENCES ? sentence : borrowed()));
  // Short of a second chunk, which the exhaustive ranking does not read.
  return [...mixed, borrowed()].join("\n").slice(0, 0.9 * CHUNK_CHARS);
}

const quoted = (cell: string): string => `"${cell.toWellFormed().replaceAll('"', '""')}"`;

export function writeGrown(
  path: string,
  kind: (typeof KINDS)[number],
  real: readonly RealText[],
  count: number,
): Promise<void> {
  function* lines(): Generator<string> {
    seed(count);
    yield `${COLUMNS.join()}\n`;
    for (let serial = 0; serial < count; serial++) {
      const { title, tags } = real[serial % real.length] as RealText;
      const date = addDays("1990-01-01", Math.floor((DAYS * serial) / count));
      const standing = STANDINGS[kind]();
      const end = standing.enforcement_status === "repealed" ? addDays(date, 365) : "";
      const text = textFrom(real, serial % real.length);
      const cells = [`${kind}${serial}`, date, end, title, text, JSON.stringify({ ...tags, ...standing })];
      yield `${cells.map(quoted).join()}\n`;
    }
  }
  return pipeline(lines, createWriteStream(path));
}
