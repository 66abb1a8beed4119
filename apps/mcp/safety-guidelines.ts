import { z } from "zod";
import { UsageError } from "../../libs/base/errors/errors.ts";
import { DAY_MS, dayOf } from "../../libs/base/formats/dates.ts";
import { countryOf, jurisdictionOf } from "../../libs/contract/jurisdiction.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { type Coverage, readCoverage } from "../../libs/stores/corpus/read/coverage.ts";
import { Text } from "../../libs/stores/corpus/read/requests.ts";
import { checkedFilter } from "../../libs/stores/corpus/read/tag-filters.ts";
import { accepts } from "../../libs/stores/corpus/read/tag-operators.ts";
import { coreGuidelines } from "./core-guidelines.ts";
import type { Answer, ToolContext } from "./tool.ts";

export const GuidelinesRequest = z.strictObject({
  category: z.enum(["core", "jurisdiction"], 'must be "core" or "jurisdiction"'),
  jurisdiction: Text(200).optional().describe("Needed for the category jurisdiction: fr, fr|eu, !=fr or *."),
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
  const missing = engine.registry.all.filter(
    ({ key, jurisdiction, table }) =>
      !table && countryOf(jurisdiction) === code && !loaded.some((source) => source.key === key),
  );
  return [
    `# ${known?.name ?? code} (jurisdiction=${code})`,
    "",
    known?.guidelines ?? "There are no guidelines of its own for this jurisdiction. Follow the core ones.",
    "",
    "## Coverage",
    ...loaded.map((source) => coverageLine(source, engine)),
    ...(missing.length > 0
      ? [`Not loaded here, so a search finds nothing of them: ${missing.map(({ key }) => key).join(", ")}.`]
      : []),
    "",
  ];
}

export async function safetyGuidelines(
  { category, jurisdiction }: z.output<typeof GuidelinesRequest>,
  { engine, jurisdictions, linkTo }: ToolContext,
): Promise<Answer> {
  const coverage = await engine.reader.read(readCoverage);
  const codes = [
    ...new Set([...jurisdictions.map(({ code }) => code), ...coverage.map((source) => countryOf(source.jurisdiction))]),
  ];
  if (category === "core") {
    const warning = jurisdiction ? ["Warning: jurisdiction is ignored for the category core.", ""] : [];
    return {
      lines: [
        ...warning,
        coreGuidelines(`${linkTo("<id>")}?hl=first+passage&hl=second+passage`),
        "",
        `Jurisdictions: ${codes.join(", ")}.`,
      ],
    };
  }
  const example = `Give "${codes[0]}", several joined by |, "!=${codes[0]}" or "*". This server has ${codes.join(", ")}.`;
  if (!jurisdiction?.trim()) throw new UsageError(`The category jurisdiction needs a jurisdiction. ${example}`);
  const filter = checkedFilter("jurisdiction", jurisdiction);
  if (filter.operator === "absent") throw new UsageError(`jurisdiction cannot be "!*": all law has one. ${example}`);
  const chosen = codes.filter((code) => accepts(filter, (value) => countryOf(value) === code));
  if (chosen.length === 0) throw new UsageError(`No jurisdiction matches "${jurisdiction}". ${example}`);
  const unknown = filter.values.filter((value) => !codes.includes(countryOf(value)));
  const warning = unknown.length > 0 ? [`Warning: this server has nothing for ${unknown.join(", ")}.`] : [];
  return { lines: [...chosen.flatMap((code) => supplement(code, coverage, engine)), ...warning] };
}
