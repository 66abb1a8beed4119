import { UsageError } from "../../../libs/base/errors/errors.ts";
import { printable } from "../../../libs/base/log/redact.ts";
import { usualLanguage } from "../../../libs/contract/jurisdiction.ts";
import { discoveryLines, documentLines, searchLines } from "../../../libs/stores/corpus/read/as-text.ts";
import { getDocument } from "../../../libs/stores/corpus/read/document.ts";
import { unknownReference } from "../../../libs/stores/corpus/read/references.ts";
import { DocumentRequest, SearchRequest } from "../../../libs/stores/corpus/read/requests.ts";
import { searchOrDiscover } from "../../library/reading.ts";
import { printJson, printLines } from "../support/output.ts";
import { type ReadOptions, readFlags } from "../support/read-options.ts";
import { readSetup, withReadingEngine } from "../support/session.ts";

interface SearchOptions extends ReadOptions {
  tag?: string[];
  edge?: string[];
  since?: string;
  until?: string;
  discover?: string;
  synonyms: boolean;
  limit?: string;
  offset?: string;
}

/** `court=a` and `court!=a` as `{court: "a"}` and `{court: "!=a"}`. */
function pairs(flag: string, typed: readonly string[], example: string): Record<string, string> {
  const entries = typed.map((pair) => {
    const [, key, negation, value] = /^([^=!]+)(!?)=(.*)$/s.exec(pair) ?? [];
    if (!key)
      throw new UsageError(`${flag} "${pair.slice(0, 100)}" needs a name and a value, as in ${flag} ${example}`);
    return [key.trim(), `${negation ? "!=" : ""}${value}`] as const;
  });
  const doubled = entries.find(([key], index) => entries.findIndex(([other]) => other === key) < index)?.[0];
  if (doubled)
    throw new UsageError(`${flag} ${doubled} is given twice. Join the values, as in ${flag} "${doubled}=a|b"`);
  return Object.fromEntries(entries);
}

export async function search(words: string[], options: SearchOptions): Promise<void> {
  const setup = await readSetup();
  const { jurisdictions } = setup.registry.knowledge;
  const input = {
    query: words.join(" "),
    language: options.language ?? usualLanguage(jurisdictions),
    tags: pairs("--tag", options.tag ?? [], "kind=decision"),
    edges: pairs("--edge", options.edge ?? [], '"cites=<id or reference>"'),
    discover: options.discover,
    at_date: options.at,
    date_from: options.since,
    date_to: options.until,
    should_expand_synonyms: options.synonyms,
    limit: options.limit && Number(options.limit),
    offset: options.offset && Number(options.offset),
  };
  const request = readFlags(SearchRequest, input);
  await withReadingEngine(setup, async (engine) => {
    const result = await searchOrDiscover(engine, request, { language: options.language, source: input.tags.source });
    if (options.json) await printJson(result);
    else await printLines("facets" in result ? discoveryLines(result) : searchLines(result, request.offset));
  });
}

export async function get(
  words: string[],
  options: ReadOptions & { highlight?: string; blocks?: string },
): Promise<void> {
  const setup = await readSetup();
  const { jurisdictions } = setup.registry.knowledge;
  const { language = usualLanguage(jurisdictions), at: at_date, highlight, blocks, json } = options;
  const input = { reference: words.join(" "), language, at_date, highlight, blocks };
  const request = readFlags(DocumentRequest, input);
  await withReadingEngine(setup, async ({ reader }) => {
    const result = await reader.read((tx) => getDocument(tx, request, jurisdictions));
    if (result.outcome !== "found") process.exitCode = 1;
    if (json) await printJson(result);
    else if (result.outcome === "unknown") {
      const reason = await reader.read((tx) => unknownReference(tx, request.reference, jurisdictions));
      process.stderr.write(`moisson: ${reason.split("\n").map(printable).join("\n")}\n`);
    } else await printLines(documentLines(result, request.reference));
  });
}
