import type { Context } from "hono";
import type { FC } from "hono/jsx";
import { z } from "zod";
import { counted, formatNumber } from "../../../libs/base/formats/quantities.ts";
import { Text } from "../../../libs/stores/corpus/read/requests.ts";
import { readSources, type SourceEntry } from "../catalogue/entries.ts";
import type { RestClient } from "../catalogue/rest-client.ts";
import { renderPage } from "../layout.tsx";
import { Choice, Empty, Heading, Notice, OutsideLink, Table } from "../parts.tsx";
import { kommunePath, sourcePath, withQuery } from "../paths.ts";
import { queryOf } from "../requests.ts";
import { type Area, Choropleth } from "./choropleth.tsx";
import { outlinesOf } from "./outlines.ts";
import {
  Boundary,
  CHAPTERS,
  Chapter,
  FACT,
  Figure,
  Indicator,
  indicatorKey,
  KOMMUNER,
  Kommune,
  withoutFigure,
} from "./tables.ts";

const CHILD_POVERTY = "ssb-08764:EUskala60";
const BOUNDARIES = "kartverket-kommuner";
const View = z.object({
  indicator: Text(200).default(CHILD_POVERTY),
  year: z.coerce.number("must be a year").int().optional(),
  fylke: z
    .string()
    .regex(/^\d\d$/, "must be a fylke's two-digit number")
    .optional(),
  view: z.enum(["map", "table"]).default("map"),
});

const labelOf = (indicator: Indicator): string => indicator.contents_label ?? indicator.contents_code;

const Credit: FC<{ what: string; source: SourceEntry | undefined }> = ({ what, source }) =>
  source ? (
    <>
      {what}: <a href={sourcePath(source.source_id)}>{source.publisher}</a>,{" "}
      <OutsideLink href={source.license_url}>{source.license}</OutsideLink>.{" "}
    </>
  ) : null;

/** Every kommune that has an outline or a figure, the highest figure first. */
async function readAreas(
  client: RestClient,
  indicator: Indicator,
  year: number,
  scope: object,
  unit: string,
): Promise<{ areas: Area[]; boundaries: Boundary[] }> {
  const chosen = {
    source_id: `eq.${indicator.source_id}`,
    contents_code: `eq.${indicator.contents_code}`,
    year: `eq.${year}`,
  };
  const [figures, boundaries, chapters] = await Promise.all([
    client.all(FACT, Figure, { ...scope, ...chosen }),
    client.all("raw.kartverket_kommuner", Boundary, { ...scope }),
    client.all(CHAPTERS, Chapter, { ...scope }),
  ]);
  const named = [...boundaries, ...figures.filter(({ value }) => value !== null || boundaries.length === 0)];
  const areas = [...new Map(named.map((each) => [each.kommune_nr, each.kommune_name]))].map(([number, name]) => {
    const figure = figures.find(({ kommune_nr }) => kommune_nr === number);
    const value = figure?.value ?? null;
    return {
      number,
      value,
      name: figure?.kommune_name ?? name ?? number,
      shown: value === null ? withoutFigure(figure) : formatNumber(value) + unit,
      chapters: chapters.filter(({ kommune_nr }) => kommune_nr === number).length,
    };
  });
  return { boundaries, areas: areas.sort((a, b) => (b.value ?? -Number.MAX_VALUE) - (a.value ?? -Number.MAX_VALUE)) };
}

export async function mapPage(c: Context, client: RestClient): Promise<Response> {
  const asked = queryOf(c, View);
  const indicators = await client.all("api_v1.indicator_summary", Indicator, { latest_year: "not.is.null" });
  const indicator = indicators.find((each) => indicatorKey(each) === asked.indicator);
  const [sources, isPoverty] = [await readSources(client), asked.indicator === CHILD_POVERTY];
  const sourceOf = (key: string): SourceEntry | undefined => sources.find(({ source_id }) => source_id === key);
  const indicatorChoice = (
    <Choice
      label="Indicator"
      name="indicator"
      value={asked.indicator}
      options={indicators.map((each) => [indicatorKey(each), `${labelOf(each)} (${each.source_id})`])}
    />
  );
  if (!indicator)
    return renderPage(
      c,
      { title: "Map", section: "Map", status: isPoverty ? 200 : 404 },
      <>
        <Heading title={isPoverty ? "Children in low-income households" : "Map"} />
        <Empty title="That indicator has no figures here.">
          {indicators.length > 0 && "Choose another below. "}An operator can load this map with{" "}
          <code>moisson sync ssb-klass-fylker ssb-klass-kommuner ssb-08764 {BOUNDARIES}</code>.
        </Empty>
        {indicators.length > 0 && (
          <form class="fields" action="/map">
            {indicatorChoice}
            <button type="submit">Show</button>
          </form>
        )}
      </>,
    );

  const { first_year, latest_year } = indicator;
  const [year, unit] = [Math.min(Math.max(asked.year ?? latest_year, first_year), latest_year), isPoverty ? "%" : ""];
  const { areas, boundaries } = await readAreas(
    client,
    indicator,
    year,
    { kommune_nr: asked.fylke && `like.${asked.fylke}*` },
    unit,
  );
  const kommuner = await client.all(KOMMUNER, Kommune, { is_active: "is.true", is_sentinel: "is.false" });
  const fylker = new Map(kommuner.map(({ fylke_nr, fylke_name }) => [fylke_nr ?? "", fylke_name ?? fylke_nr ?? ""]));
  const years = Array.from({ length: latest_year - first_year + 1 }, (_, index) => String(latest_year - index));
  const undrawn = areas.filter(({ number }) => !boundaries.some(({ kommune_nr }) => kommune_nr === number)).length;
  const title = isPoverty ? "Children in low-income households" : labelOf(indicator);
  const hasMap = asked.view === "map" && boundaries.length > 0;
  const rows = areas.map(({ number, name, value, shown, chapters }) => [
    <a href={kommunePath(number)}>{`${name} (${number})`}</a>,
    value === null ? <small>{shown}</small> : shown,
    chapters,
  ]);
  return renderPage(
    c,
    { title: `${title}, ${year}`, section: "Map" },
    <>
      <Heading title={`${title}, ${year}`}>
        {isPoverty
          ? "The share of children whose household has under 60% of the median income, and where NGOs have local chapters today."
          : sourceOf(indicator.source_id)?.description}
      </Heading>
      <form class="fields" action="/map">
        {indicatorChoice}
        <Choice label="Year" name="year" value={String(year)} options={years.map((each) => [each, each])} />
        <Choice label="Area" name="fylke" value={asked.fylke} options={[["", "The whole country"], ...fylker]} />
        <Choice
          label="Shown as"
          name="view"
          value={asked.view}
          options={[
            ["map", "Map and table"],
            ["table", "Table only"],
          ]}
        />
        <button type="submit" class="primary">
          Show
        </button>
      </form>
      {asked.year !== undefined && asked.year !== year && (
        <Notice tone="warn">
          It has no figures for {asked.year}, so this is {year}.
        </Notice>
      )}
      {areas.length === 0 ? (
        <Empty title="No kommune is in that area.">
          <a href={withQuery("/map", { indicator: asked.indicator, year })}>Show the whole country</a>.
        </Empty>
      ) : (
        <>
          {boundaries.length === 0 && (
            <Notice tone="warn">
              The boundaries are not loaded, so there is only the table. An operator can run{" "}
              <code>moisson sync {BOUNDARIES}</code>.
            </Notice>
          )}
          {hasMap && undrawn > 0 && (
            <Notice>
              The map has today's boundaries. The figures of {counted(undrawn, "kommune", "kommuner")} that it lacks are
              in the table.
            </Notice>
          )}
          {hasMap && (
            <>
              <p>
                <a href="#figures">Go to the table</a>
              </p>
              <Choropleth
                label={`${labelOf(indicator)}, ${year}`}
                unit={unit}
                areas={areas}
                outlines={outlinesOf(boundaries)}
              />
            </>
          )}
          <p class="muted">
            <Credit what="Figures" source={sourceOf(indicator.source_id)} />
            {hasMap && <Credit what="Boundaries" source={sourceOf(BOUNDARIES)} />}
          </p>
          <h2 id="figures">By kommune, highest first</h2>
          <div class="narrow">
            <Table label="Figures by kommune" columns={["Kommune", "Figure#", "Chapters#"]} rows={rows} isCompact />
          </div>
        </>
      )}
    </>,
  );
}
