import { formatBytes } from "../../../libs/base/formats/quantities.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import { type Dimension, tableNameOf } from "../../../libs/contract/table-definition.ts";
import { settingNamesOf } from "../../../libs/engine/registry/source-settings.ts";
import { tagsOf } from "../../../libs/stores/warehouse/catalogue.ts";
import type { Lineage } from "../../../libs/stores/warehouse/lineage.ts";

export function volumeOf({ expectedSize: { records, bytes } }: Source): string {
  return `About ${records.toLocaleString("en")} records${bytes ? `, ${formatBytes(bytes)} to download at first` : ""}`;
}

function tableSections(source: Source, lineage: Lineage): string {
  const { table, cube, questions = [] } = source;
  const headlineOf = ({ headline }: Dimension): string =>
    typeof headline === "object"
      ? `only \`${headline.only}\``
      : headline
        ? { fold: "part of the measure's code", sum: "added up" }[headline]
        : "";
  const columns = cube
    ? ["| Dimension | Column | Meaning | Among the headline figures |", "|---|---|---|---|"].concat(
        cube.dimensions.map((each) => {
          const meaning = `${each.meaning}: ${each.format}. ${each.notes ?? ""}`;
          return `| ${each.code} | \`${each.column}\` | ${meaning} | ${headlineOf(each)} |`;
        }),
      )
    : ["| Column | Meaning |", "|---|---|"].concat(
        Object.entries(table?.columns ?? {}).map(([name, { description }]) => `| \`${name}\` | ${description} |`),
      );
  const models = lineage.downstreamOf(source).filter(({ owner }) => !owner || owner === source.key);
  const built = models.length > 0 ? `Built from it: ${models.map(({ name }) => `\`${name}\``).join(", ")}.\n\n` : "";
  const answers = questions.map((question) => `- ${question}`).join("\n");
  return table ? `## Answers\n\n${answers}\n\n## Columns\n\n${columns.join("\n")}\n\n${built}` : "";
}

function ignoredSection({ parser }: Source): string {
  const rows = Object.entries(parser.ignores ?? {}).map(
    ([reason, paths]) => `| ${paths.map((path) => `\`${path}\``).join(", ")} | ${reason} |\n`,
  );
  return rows.length > 0 ? `\n## Fields that are left out\n\n| Fields | Why |\n|---|---|\n${rows.join("")}` : "";
}

export function sourcePage(source: Source, lineage: Lineage): string {
  const { dateBounds, feed, notes } = source;
  const futureDates = dateBounds.mode === "strict" ? "dropped past 31 days" : "kept";
  const facts = {
    Publisher: `[${source.publisher}](${source.publisherUrl})`,
    Licence: `[${source.license}](${source.licenseUrl})`,
    Address: `<${feed.address}>`,
    Format: feed.format,
    ...(source.table
      ? { Table: `\`raw.${tableNameOf(source.key)}\``, Tags: tagsOf(source, []).join(", ") }
      : { Kinds: source.kinds.join(", ") }),
    ...(source.retiresOn && { Retires: source.retiresOn }),
    Volume: `${volumeOf(source)} (an estimate)`,
    Rhythm: notes?.rhythm,
    Schedule: `\`${source.schedule}\` UTC; stale after ${source.freshnessDays} days without news`,
    ...(!source.table && {
      Dates: `Accepted from ${dateBounds.earliest}; future dates are ${futureDates}`,
    }),
    Settings: settingNamesOf(source)
      .map((name) => `\`${name}\``)
      .join(", "),
    "Checked on": notes?.checkedOn,
  };
  const rows = Object.entries(facts).map(([name, value]) => `| ${name} | ${value} |`);
  return `# ${source.key}: ${source.name}

${source.description}

\`\`\`sh
npx moisson sync ${source.key}
\`\`\`

| | |
|---|---|
${rows.join("\n")}

${tableSections(source, lineage)}## Quirks

${notes?.quirks.map((quirk) => `- ${quirk}`).join("\n")}
${ignoredSection(source)}`;
}
