import type { Source } from "../../libs/source/define-source.ts";
import { settingNamesOf } from "../../libs/source/source-settings.ts";
import { formatBytes } from "../cli/output.ts";

const GENERATED = "<!-- Made by `npm run docs` from the sources' definitions. Edit those. -->";

export const folderOf = ({ jurisdiction, key }: Source): string => `libs/sources/${jurisdiction}/${key}`;

function volumeOf({ expectedSize: { records, bytes } }: Source): string {
  return `About ${records.toLocaleString("en")} records${bytes ? `, ${formatBytes(bytes)} to download at first` : ""}`;
}

function pageOf(source: Source): string {
  const { dateBounds, feed, notes } = source;
  const facts = {
    Publisher: `[${source.publisher}](${source.publisherUrl})`,
    Licence: `[${source.license}](${source.licenseUrl})`,
    Address: `<${feed.address}>`,
    Format: feed.format,
    Kinds: source.kinds.join(", "),
    Volume: `${volumeOf(source)} (from public reports, not measured)`,
    Rhythm: notes?.rhythm,
    Schedule: `\`${source.schedule}\` UTC; stale after ${source.freshnessDays} days without news`,
    Dates: `Accepted from ${dateBounds.earliest}; future dates are ${dateBounds.mode === "strict" ? "dropped past 31 days" : "kept"}`,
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

## Quirks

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
  return new Map([
    ["docs/sources.md", indexOf(sources)],
    ...sources.map((source) => [`${folderOf(source)}/README.md`, pageOf(source)] as const),
  ]);
}
