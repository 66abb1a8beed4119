import { z } from "zod";
import { isGranted } from "../../libs/base/db/private-rows.ts";
import { UsageError } from "../../libs/base/errors/errors.ts";
import { DAY_MS, dayOf } from "../../libs/base/formats/dates.ts";
import { isPrivate } from "../../libs/contract/define-source.ts";
import { countryOf, type Jurisdiction, jurisdictionOf } from "../../libs/contract/jurisdiction.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { packsInUse } from "../../libs/engine/status/packs-in-use.ts";
import { type Coverage, readCoverage } from "../../libs/stores/corpus/read/coverage.ts";
import { Text } from "../../libs/stores/corpus/read/requests.ts";
import { checkedFilter } from "../../libs/stores/corpus/read/tag-filters.ts";
import { accepts } from "../../libs/stores/corpus/read/tag-operators.ts";
import { coreGuidelines } from "./core-guidelines.ts";
import type { Answer, ToolContext } from "./tool.ts";

export const GuidelinesRequest = z.strictObject({
  category: z.enum(["core", "jurisdiction"], 'must be "core" or "jurisdiction"'),
  jurisdiction: Text(200).optional().describe("Needed for the category jurisdiction: a code, a|b, !=a or *."),
});

function coverageLine(coverage: Coverage, engine: Engine): string {
  const { key, name, document_count, earliest_date, latest_date, last_success_at } = coverage;
  const age = last_success_at && (Date.now() - last_success_at.getTime()) / DAY_MS;
  const isStale = age !== null && age > (engine.registry.find(key)?.freshnessDays ?? Number.POSITIVE_INFINITY);
  const refreshed = last_success_at
    ? `refreshed on ${dayOf(last_success_at)}${isStale ? ", which is STALE" : ""}`
    : "no refresh has finished, so it may be INCOMPLETE";
  const dates = earliest_date ? `, from ${earliest_date.slice(0, 4)} to ${latest_date}` : "";
  return `- ${key} (${name}): ${document_count} documents${dates}; ${refreshed}.`;
}

function supplement(code: string, coverage: Coverage[], engine: Engine): string[] {
  const known = jurisdictionOf(code, engine.registry.knowledge.jurisdictions);
  const loaded = coverage.filter(
    ({ jurisdiction, document_count }) => countryOf(jurisdiction) === code && document_count > 0,
  );
  const shown = engine.registry.all.filter(
    (source) => !isPrivate(source) || isGranted(engine.reader.grants, source.key),
  );
  const missing = shown.filter(
    ({ key, jurisdiction, table }) =>
      !table && countryOf(jurisdiction) === code && !loaded.some((source) => source.key === key),
  );
  const examples = known?.referenceExamples ?? [];
  return [
    `# ${known?.name ?? code} (jurisdiction=${code})`,
    "",
    known?.guidelines || "There are no guidelines of its own for this jurisdiction. Follow the core ones.",
    "",
    ...(examples.length > 0 ? [`get_document reads references such as "${examples.join('", "')}".`, ""] : []),
    "## Coverage",
    ...loaded.map((source) => coverageLine(source, engine)),
    ...(missing.length > 0
      ? [`Not loaded here, so a search finds nothing of them: ${missing.map(({ key }) => key).join(", ")}.`]
      : []),
    "",
  ];
}

/** Those of the packs in use, those that a configuration defines outside any pack, and those that have documents. */
async function codesInUse(coverage: Coverage[], { engine, jurisdictions }: ToolContext): Promise<string[]> {
  const inUse = await packsInUse(engine.reader.errands, engine.registry, engine.settings.sources);
  const isShown = (known: Jurisdiction): boolean =>
    inUse.some((pack) => pack.jurisdictions.includes(known)) ||
    !engine.registry.knowledge.packs.some((pack) => pack.jurisdictions.includes(known));
  const covered = coverage.map(({ jurisdiction }) => countryOf(jurisdiction));
  return [...new Set([...jurisdictions.filter(isShown).map(({ code }) => code), ...covered])];
}

function adviceOn(codes: string[]): string {
  if (codes.length === 0) return "Give a two-letter code. This server has loaded no documents yet.";
  return `Give "${codes[0]}", several joined by |, "!=${codes[0]}" or "*". This server has ${codes.join(", ")}.`;
}

export async function safetyGuidelines(
  { category, jurisdiction }: z.output<typeof GuidelinesRequest>,
  context: ToolContext,
): Promise<Answer> {
  const { engine, jurisdictions, linkTo } = context;
  const coverage = await engine.reader.read(readCoverage);
  const inUse = await codesInUse(coverage, context);
  if (category === "core") {
    const warning = jurisdiction ? ["Warning: jurisdiction is ignored for the category core.", ""] : [];
    return {
      lines: [
        ...warning,
        coreGuidelines(`${linkTo("<id>")}?hl=first+passage&hl=second+passage`),
        "",
        `Jurisdictions: ${inUse.join(", ") || "none is loaded yet"}.`,
      ],
    };
  }
  const advice = adviceOn(inUse);
  if (!jurisdiction?.trim()) throw new UsageError(`The category jurisdiction needs a jurisdiction. ${advice}`);
  const filter = checkedFilter("jurisdiction", jurisdiction);
  if (filter.operator === "absent") throw new UsageError(`jurisdiction cannot be "!*": all law has one. ${advice}`);
  // One that is not in use is shown only to those who name it.
  const known = [...new Set([...jurisdictions.map(({ code }) => code), ...inUse])];
  const offered = filter.operator === "is" ? known : inUse;
  const chosen = offered.filter((code) => accepts(filter, (value) => countryOf(value) === code));
  if (chosen.length === 0) throw new UsageError(`No jurisdiction matches "${jurisdiction}". ${advice}`);
  const unknown = filter.values.filter((value) => !known.includes(countryOf(value)));
  const warning = unknown.length > 0 ? [`Warning: this server has nothing for ${unknown.join(", ")}.`] : [];
  return { lines: [...chosen.flatMap((code) => supplement(code, coverage, engine)), ...warning] };
}
