import type { Context } from "hono";
import type { FC } from "hono/jsx";
import { z } from "zod";
import { counted, formatNumber } from "../../../libs/base/formats/quantities.ts";
import type { Atlas } from "../../../libs/contract/atlas.ts";
import { Text } from "../../../libs/stores/corpus/read/requests.ts";
import { readSources, type SourceEntry } from "../catalogue/entries.ts";
import { renderPage } from "../layout.tsx";
import { Choice, capitalised, Empty, Heading, Hidden, Notice, OutsideLink, Table } from "../parts.tsx";
import { areaPath, sourcePath, withQuery } from "../paths.ts";
import { queryOf } from "../requests.ts";
import { Choropleth, type MappedArea } from "./choropleth.tsx";
import { outlinesOf } from "./outlines.ts";
import { askedFilter, FilterLinks, FilterSummary, filtered, isWanted, queryOfFilter } from "./site-filter.tsx";
import { type Area, type AtlasTables, indicatorKey, type Layers, labelOf, withoutFigure } from "./tables.ts";

const View = z.object({
  indicator: Text(200).optional(),
  year: z.coerce.number("must be a year").int().optional(),
  view: z.enum(["map", "table"]).default("map"),
});

function askedGroup(c: Context, { groups }: Atlas): string | undefined {
  if (!groups) return undefined;
  const { parameter, prefix } = groups;
  const code = prefix ? z.string().regex(prefix.pattern, `must be ${prefix.description}`) : Text(200);
  return queryOf(c, z.object({ [parameter]: code.optional() }))[parameter];
}

function sourcesOfMap({ areas, featured, boundaries }: Atlas): string[] {
  return [...new Set([...areas.sources, ...featured.indicator.split(":", 1), boundaries.source])];
}

const Credit: FC<{ what: string; source: SourceEntry | undefined }> = ({ what, source }) =>
  source ? (
    <>
      {what}: <a href={sourcePath(source.source_id)}>{source.publisher}</a>,{" "}
      <OutsideLink href={source.license_url}>{source.license}</OutsideLink>.{" "}
    </>
  ) : null;

/** Every area that has an outline or a figure, the highest figure first. */
function mappedAreas(atlas: Atlas, { figures, boundaries, sites }: Layers, active: Area[], unit: string): MappedArea[] {
  const named = [...boundaries, ...figures.filter(({ value }) => value !== null || boundaries.length === 0)];
  const figureOf = new Map(figures.map((figure) => [figure.code, figure]));
  const siteCounts = new Map<string, number>();
  for (const { code } of sites) siteCounts.set(code, (siteCounts.get(code) ?? 0) + 1);
  const names = new Map([...active, ...boundaries].flatMap(({ code, name }) => (name ? [[code, name]] : [])));
  return [...new Set(named.map(({ code }) => code))]
    .map((code) => {
      const figure = figureOf.get(code);
      const value = figure?.value ?? null;
      return {
        code,
        value,
        name: figure?.name ?? names.get(code) ?? code,
        shown: value === null ? withoutFigure(atlas, figure) : formatNumber(value) + unit,
        sites: siteCounts.get(code) ?? 0,
      };
    })
    .sort((a, b) => (b.value ?? -Number.MAX_VALUE) - (a.value ?? -Number.MAX_VALUE));
}

function groupOptions(areas: Area[]): [code: string, name: string][] {
  return [...new Map(areas.flatMap(({ groupCode: code, groupName }) => (code ? [[code, groupName ?? code]] : [])))];
}

export async function mapPage(c: Context, tables: AtlasTables): Promise<Response> {
  const { atlas } = tables;
  const { one, many } = atlas.areas;
  const asked = { indicator: atlas.featured.indicator, ...queryOf(c, View), group: askedGroup(c, atlas) };
  const featured = asked.indicator === atlas.featured.indicator ? atlas.featured : undefined;
  const [indicators, sources] = [await tables.indicators(), await readSources(tables.client)];
  const indicator = indicators.find((each) => indicatorKey(each) === asked.indicator);
  const sourceOf = (key: string): SourceEntry | undefined => sources.find(({ source_id }) => source_id === key);
  const indicatorChoice = (
    <Choice
      label="Indicator"
      name="indicator"
      value={asked.indicator}
      options={indicators.map((each) => [indicatorKey(each), `${labelOf(each)} (${each.source})`])}
    />
  );
  if (!indicator)
    return renderPage(
      c,
      { title: "Map", section: atlas, status: featured ? 200 : 404 },
      <>
        <Heading title={featured?.title ?? "Map"} />
        <Empty title="That indicator has no figures here.">
          {indicators.length > 0 && "Choose another below. "}An operator can load this map with{" "}
          <code>moisson sync {sourcesOfMap(atlas).join(" ")}</code>.
        </Empty>
        {indicators.length > 0 && (
          <form class="fields" action={atlas.path}>
            {indicatorChoice}
            <button type="submit">Show</button>
          </form>
        )}
      </>,
    );

  const { firstYear, lastYear } = indicator;
  const [year, unit] = [Math.min(Math.max(asked.year ?? lastYear, firstYear), lastYear), featured?.unit ?? ""];
  const [layers, active, filter] = await Promise.all([
    tables.layers(indicator, year, asked.group),
    tables.activeAreas(),
    askedFilter(c, tables),
  ]);
  const { boundaries } = layers;
  const wanted = layers.sites.filter((site) => isWanted(site, filter));
  const areas = filtered(mappedAreas(atlas, { ...layers, sites: wanted }, active, unit), active, filter);
  const kept = areas.filter(({ isLeftOut }) => !isLeftOut);
  const address = {
    indicator: asked.indicator,
    year: asked.year,
    ...(atlas.groups && { [atlas.groups.parameter]: asked.group }),
    view: asked.view === "map" ? undefined : asked.view,
  };
  const { service, has } = queryOfFilter(filter);
  const years = Array.from({ length: lastYear - firstYear + 1 }, (_, index) => String(lastYear - index));
  const drawn = new Set(boundaries.map(({ code }) => code));
  const undrawn = kept.filter(({ code }) => !drawn.has(code)).length;
  const title = featured?.title ?? labelOf(indicator);
  const hasMap = asked.view === "map" && boundaries.length > 0;
  const columns = [capitalised(one), "Figure#", ...(atlas.sites ? [`${capitalised(atlas.sites.many)}#`] : [])];
  const rows = kept.map(({ code, name, value, shown, sites }) => [
    <a href={areaPath(atlas, code)}>{`${name} (${code})`}</a>,
    value === null ? <small>{shown}</small> : shown,
    ...(atlas.sites ? [sites] : []),
  ]);
  return renderPage(
    c,
    { title: `${title}, ${year}`, section: atlas },
    <>
      <Heading title={`${title}, ${year}`}>{featured?.description ?? sourceOf(indicator.source)?.description}</Heading>
      <form class="fields" action={atlas.path}>
        {indicatorChoice}
        <Choice label="Year" name="year" value={String(year)} options={years.map((each) => [each, each])} />
        {atlas.groups && (
          <Choice
            label="Area"
            name={atlas.groups.parameter}
            value={asked.group}
            options={[["", "The whole country"], ...groupOptions(active)]}
          />
        )}
        {atlas.directory && (
          <Choice
            label={capitalised(atlas.directory.one)}
            name="organisation"
            value={filter.organisation?.code}
            options={[["", "Any"], ...filter.organisations.map(({ code, name }): [string, string] => [code, name])]}
          />
        )}
        <Hidden values={{ service, has }} />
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
      <FilterLinks atlas={atlas} filter={filter} address={address} />
      <FilterSummary atlas={atlas} filter={filter} sites={wanted.length} kept={kept.length} />
      {asked.year !== undefined && asked.year !== year && (
        <Notice tone="warn">
          It has no figures for {asked.year}, so this is {year}.
        </Notice>
      )}
      {areas.length === 0 ? (
        <Empty title={`No ${one} is in that area.`}>
          <a href={withQuery(atlas.path, { indicator: asked.indicator, year })}>Show the whole country</a>.
        </Empty>
      ) : (
        <>
          {boundaries.length === 0 && (
            <Notice tone="warn">
              The boundaries are not loaded, so there is only the table. An operator can run{" "}
              <code>moisson sync {atlas.boundaries.source}</code>.
            </Notice>
          )}
          {hasMap && undrawn > 0 && (
            <Notice>
              The map has today's boundaries. The figures of {counted(undrawn, one, many)} that it lacks are in the
              table.
            </Notice>
          )}
          {hasMap && (
            <>
              <p>
                <a href="#figures">Go to the table</a>
              </p>
              <Choropleth
                atlas={atlas}
                label={`${labelOf(indicator)}, ${year}`}
                unit={unit}
                areas={areas}
                outlines={outlinesOf(boundaries)}
              />
            </>
          )}
          <p class="muted">
            <Credit what="Figures" source={sourceOf(indicator.source)} />
            {hasMap && <Credit what="Boundaries" source={sourceOf(atlas.boundaries.source)} />}
          </p>
          <h2 id="figures">By {one}, highest first</h2>
          <div class="narrow">
            <Table label={`Figures by ${one}`} columns={columns} rows={rows} isCompact />
          </div>
        </>
      )}
    </>,
  );
}
