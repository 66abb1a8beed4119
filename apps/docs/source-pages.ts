import type { Source } from "../../libs/source/define-source.ts";
import { settingNamesOf } from "../../libs/source/source-settings.ts";
import type { Dimension } from "../../libs/source/table-definition.ts";
import { tagsOf } from "../../libs/warehouse/catalogue.ts";
import { Lineage } from "../../libs/warehouse/lineage.ts";
import { tableNameOf } from "../../libs/warehouse/relations.ts";
import { formatBytes } from "../cli/output.ts";

const GENERATED = "<!-- Made by `npm run docs` from the sources' definitions. Edit those. -->";

export const folderOf = ({ jurisdiction, key }: Source): string => `libs/sources/${jurisdiction}/${key}`;

function volumeOf({ expectedSize: { records, bytes } }: Source): string {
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
    ? ["| Dimension | Column | Meaning | In the kommune fact |", "|---|---|---|---|"].concat(
        cube.dimensions.map(
          (each) =>
            `| ${each.code} | \`${each.column}\` | ${each.meaning}: ${each.format}. ${each.notes ?? ""} | ${headlineOf(each)} |`,
        ),
      )
    : ["| Column | Meaning |", "|---|---|"].concat(
        Object.entries(table?.columns ?? {}).map(([name, { description }]) => `| \`${name}\` | ${description} |`),
      );
  const models = lineage.downstreamOf(source).filter(({ owner }) => !owner || owner === source.key);
  const built = models.length > 0 ? `Built from it: ${models.map(({ name }) => `\`${name}\``).join(", ")}.\n\n` : "";
  return table
    ? `## Answers\n\n${questions.map((question) => `- ${question}`).join("\n")}\n\n## Columns\n\n${columns.join("\n")}\n\n${built}`
    : "";
}

function pageOf(source: Source, lineage: Lineage): string {
  const { dateBounds, feed, notes } = source;
  const facts = {
    Publisher: `[${source.publisher}](${source.publisherUrl})`,
    Licence: `[${source.license}](${source.licenseUrl})`,
    Address: `<${feed.address}>`,
    Format: feed.format,
    ...(source.table
      ? { Table: `\`raw.${tableNameOf(source.key)}\``, Tags: tagsOf(source).join(", ") }
      : { Kinds: source.kinds.join(", ") }),
    ...(source.retiresOn && { Retires: source.retiresOn }),
    Volume: `${volumeOf(source)} (an estimate from public reports)`,
    Rhythm: notes?.rhythm,
    Schedule: `\`${source.schedule}\` UTC; stale after ${source.freshnessDays} days without news`,
    ...(!source.table && {
      Dates: `Accepted from ${dateBounds.earliest}; future dates are ${dateBounds.mode === "strict" ? "dropped past 31 days" : "kept"}`,
    }),
    Settings: settingNamesOf(source)
      .map((name) => `\`${name}\``)
      .join(", "),
    "Checked on": notes?.checkedOn,
  };
  const rows = Object.entries(facts).map(([name, value]) => `| ${name} | ${value} |`);
  return `${GENERATED}

# ${source.key}: ${source.name}

${source.description}

\`\`\`sh
npx moisson sync ${source.key}
\`\`\`

| | |
|---|---|
${rows.join("\n")}

${tableSections(source, lineage)}## Quirks

${notes?.quirks.map((quirk) => `- ${quirk}`).join("\n")}
`;
}

function indexOf(sources: readonly Source[]): string {
  const rows = sources.map(
    (source) =>
      `| [${source.key}](../${folderOf(source)}/README.md) | ${source.name} | ${volumeOf(source)} | ${source.notes?.checkedOn} |`,
  );
  return `${GENERATED}

# Sources

No source has been run against its publisher's live server. The last column says what each was checked on.

| Key | Name | Volume | Checked on |
|---|---|---|---|
${rows.join("\n")}
`;
}

/** Each generated page, by its path in the repository. */
export function sourcePages(sources: readonly Source[]): Map<string, string> {
  const lineage = new Lineage(sources);
  return new Map([
    ["docs/sources.md", indexOf(sources)],
    ...sources.map((source) => [`${folderOf(source)}/README.md`, pageOf(source, lineage)] as const),
  ]);
}
