import { sourcePage, volumeOf } from "../../apps/cli/support/source-page.ts";
import type { Source } from "../../libs/contract/define-source.ts";
import { countryOf } from "../../libs/contract/jurisdiction.ts";
import type { Registry } from "../../libs/engine/registry/registry.ts";
import { lineageOf } from "../../libs/stores/warehouse/lineage.ts";

const GENERATED = "<!-- Made by `npm run docs` from the sources' definitions. Edit those. -->";

export const folderOf = ({ jurisdiction, key }: Source): string =>
  `libs/packs/${countryOf(jurisdiction)}/sources/${key}`;

function indexOf(sources: readonly Source[]): string {
  const rows = sources.map((source) => {
    const link = `[${source.key}](../${folderOf(source)}/README.md)`;
    return `| ${link} | ${source.name} | ${volumeOf(source)} | ${source.notes?.checkedOn} |`;
  });
  return `${GENERATED}

# Sources

Choose a source here, and load it with \`moisson start <key>\`. Each key links to a page with that source's licence, settings and
quirks. No source has been run against its publisher's live server. The last column says what each was checked on.

| Key | Name | Volume | Checked on |
|---|---|---|---|
${rows.join("\n")}
`;
}

/** Each generated page, by its path in the repository. */
export function sourcePages(registry: Registry): Map<string, string> {
  const [sources, lineage] = [registry.all, lineageOf(registry)];
  return new Map([
    ["docs/sources.md", indexOf(sources)],
    ...sources.map(
      (source) => [`${folderOf(source)}/README.md`, `${GENERATED}\n\n${sourcePage(source, lineage)}`] as const,
    ),
  ]);
}
