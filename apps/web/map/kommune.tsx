import type { Context } from "hono";
import { readSources } from "../catalogue/entries.ts";
import type { RestClient } from "../catalogue/rest-client.ts";
import { renderPage } from "../layout.tsx";
import { Empty, Heading, Notice, OutsideLink, Table } from "../parts.tsx";
import { kommunePath, sourcePath } from "../paths.ts";
import { NotFound } from "../requests.ts";
import { CHAPTERS, Chapter, FACT, Figure, KOMMUNER, Kommune } from "./tables.ts";
import { Trend } from "./trend.tsx";

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [string, [T, ...T[]]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups];
}

export async function kommunerPage(c: Context, client: RestClient): Promise<Response> {
  const kommuner = await client.all(KOMMUNER, Kommune, { is_active: "is.true", is_sentinel: "is.false" });
  return renderPage(
    c,
    { title: "Kommuner", section: "Map" },
    <>
      <Heading title="Kommuner" trail={[["Map", "/map"]]} />
      {kommuner.length === 0 && (
        <Empty title="The list of kommuner is not loaded.">
          An operator can run <code>moisson sync ssb-klass-fylker ssb-klass-kommuner</code>.
        </Empty>
      )}
      {grouped(kommuner, ({ fylke_name, fylke_nr }) => fylke_name ?? `Fylke ${fylke_nr}`).map(([fylke, members]) => (
        <>
          <h2>{fylke}</h2>
          <p class="pills">
            {members
              .toSorted((a, b) => a.kommune_name.localeCompare(b.kommune_name, "nb"))
              .map(({ kommune_nr, kommune_name }) => (
                <a class="pill" href={kommunePath(kommune_nr)}>
                  {kommune_name}
                </a>
              ))}
          </p>
        </>
      ))}
    </>,
  );
}

export async function kommunePage(c: Context, client: RestClient, number: string): Promise<Response> {
  // A spreadsheet drops the zero of 0301.
  const own = { kommune_nr: `eq.${number.padStart(4, "0")}` };
  const [kommune] = await client.all(KOMMUNER, Kommune, own);
  if (!kommune) throw new NotFound("No loaded kommune has that number. /kommuner lists them.");
  const [figures, chapters, sources, predecessors] = await Promise.all([
    client.all(FACT, Figure, { ...own, order: "source_id,contents_code,year" }),
    client.all(CHAPTERS, Chapter, { ...own, order: "ngo_name,chapter_name" }),
    readSources(client),
    client.all(KOMMUNER, Kommune, { current_nrs: `cs.{${kommune.kommune_nr}}` }),
  ]);
  const rows = chapters.map(({ chapter_name, ngo_name, website, activities }) => [
    <OutsideLink href={website}>{chapter_name}</OutsideLink>,
    ngo_name,
    activities.join(", "),
  ]);
  return renderPage(
    c,
    { title: kommune.kommune_name, section: "Map" },
    <>
      <Heading
        title={kommune.kommune_name}
        trail={[
          ["Map", "/map"],
          ["Kommuner", "/kommuner"],
        ]}
      >
        Kommune {kommune.kommune_nr}
        {kommune.fylke_name && `, in ${kommune.fylke_name}`}.
        {predecessors.length > 0 && " Earlier years may stand under "}
        {predecessors.map(({ kommune_nr, kommune_name }, index) => [
          index > 0 && ", ",
          <a href={kommunePath(kommune_nr)}>{`${kommune_name} (${kommune_nr})`}</a>,
        ])}
      </Heading>
      {!kommune.is_active && (
        <Notice tone="warn">
          This number is not in use{kommune.valid_to && ` since ${kommune.valid_to}`}.
          {kommune.current_nrs.map((heir) => [" ", <a href={kommunePath(heir)}>See {heir}.</a>])}
        </Notice>
      )}
      <h2>NGO chapters</h2>
      {rows.length > 0 ? (
        <Table label="Chapters" columns={["Chapter", "Organisation", "Activities"]} rows={rows} />
      ) : (
        <Empty title="No active local chapter is listed here.">
          Only <a href="/data?tag=topic:ngo-supply">the loaded organisations</a> are counted.
        </Empty>
      )}
      {figures.length === 0 && (
        <Empty title="No indicator has figures for it.">
          <a href="/data/sources">The sources</a> show what is loaded.
        </Empty>
      )}
      {grouped(figures, ({ source_id }) => source_id).map(([key, own]) => (
        <>
          <h2>
            <a href={sourcePath(key)}>{sources.find(({ source_id }) => source_id === key)?.name ?? key}</a>
          </h2>
          <ul class="cards">
            {grouped(own, ({ contents_code }) => contents_code).map(([, series]) => (
              <Trend figures={series} />
            ))}
          </ul>
        </>
      ))}
    </>,
  );
}
