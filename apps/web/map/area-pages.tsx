import type { Context } from "hono";
import type { FC } from "hono/jsx";
import type { Atlas, Directory } from "../../../libs/contract/atlas.ts";
import { readSources } from "../catalogue/entries.ts";
import { renderPage } from "../layout.tsx";
import { capitalised, Empty, Heading, Notice, OutsideLink, Table } from "../parts.tsx";
import { areaPath, directoryPath, sourcePath, withQuery } from "../paths.ts";
import { NotFound } from "../requests.ts";
import type { Area, AtlasTables, Site } from "./tables.ts";
import { Trend } from "./trend.tsx";

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [string, [T, ...T[]]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups];
}

export async function areasPage(c: Context, tables: AtlasTables): Promise<Response> {
  const { atlas } = tables;
  const [areas, title] = [await tables.activeAreas(), capitalised(atlas.areas.many)];
  const headingOf = ({ groupName, groupCode }: Area): string =>
    groupName ??
    (atlas.groups && groupCode ? `${capitalised(atlas.groups.one)} ${groupCode}` : `All ${atlas.areas.many}`);
  return renderPage(
    c,
    { title, section: atlas },
    <>
      <Heading title={title} trail={[["Map", atlas.path]]} />
      {areas.length === 0 && (
        <Empty title={`The list of ${atlas.areas.many} is not loaded.`}>
          An operator can run <code>moisson sync {atlas.areas.sources.join(" ")}</code>.
        </Empty>
      )}
      {grouped(areas, headingOf).map(([heading, members]) => (
        <>
          <h2>{heading}</h2>
          <p class="pills">
            {members
              .toSorted((a, b) => a.name.localeCompare(b.name, atlas.language))
              .map(({ code, name }) => (
                <a class="pill" href={areaPath(atlas, code)}>
                  {name}
                </a>
              ))}
          </p>
        </>
      ))}
    </>,
  );
}

const Sites: FC<{ kind: NonNullable<Atlas["sites"]>; directory?: Directory; sites: Site[] }> = ({
  kind,
  directory,
  sites,
}) => {
  const { organisation: hasOrganisation, activities: hasActivities } = kind.columns;
  const columns = [capitalised(kind.one), hasOrganisation ? "Organisation" : [], hasActivities ? "Activities" : []];
  const rows = sites.map(({ name, organisation, website, activities, branchCode, organisationCode: owner }) => [
    directory && owner && branchCode ? (
      <a href={directoryPath(directory, owner, branchCode)}>{name}</a>
    ) : (
      <OutsideLink href={website}>{name}</OutsideLink>
    ),
    ...(hasOrganisation
      ? [directory && owner ? <a href={directoryPath(directory, owner)}>{organisation}</a> : organisation]
      : []),
    ...(hasActivities ? [activities.join(", ")] : []),
  ]);
  return (
    <>
      <h2>{kind.title}</h2>
      {rows.length > 0 ? (
        <Table label={capitalised(kind.many)} columns={columns.flat()} rows={rows} />
      ) : (
        <Empty title={kind.none}>
          {kind.counted && (
            <>
              Only <a href={withQuery("/data", { tag: kind.counted.tag })}>{kind.counted.words}</a> are counted.
            </>
          )}
        </Empty>
      )}
    </>
  );
};

export async function areaPage(c: Context, tables: AtlasTables, typedCode: string): Promise<Response> {
  const { atlas } = tables;
  const { one, many, path, codeWord, codeLength = 0 } = atlas.areas;
  const area = await tables.area(typedCode.padStart(codeLength, "0"));
  if (!area) throw new NotFound(`No loaded ${one} has that ${codeWord}. ${path} lists them.`);
  const [figures, sites, sources, predecessors] = await Promise.all([
    tables.figuresIn(area),
    tables.sitesIn(area),
    readSources(tables.client),
    tables.predecessorsOf(area),
  ]);
  return renderPage(
    c,
    { title: area.name, section: atlas },
    <>
      <Heading
        title={area.name}
        trail={[
          ["Map", atlas.path],
          [capitalised(many), path],
        ]}
      >
        {capitalised(one)} {area.code}
        {area.groupName && `, in ${area.groupName}`}.{predecessors.length > 0 && " Earlier years may stand under "}
        {predecessors.map(({ code, name }, index) => [
          index > 0 && ", ",
          <a href={areaPath(atlas, code)}>{`${name} (${code})`}</a>,
        ])}
      </Heading>
      {!area.isActive && (
        <Notice tone="warn">
          This {codeWord} is not in use{area.retiredOn && ` since ${area.retiredOn}`}.
          {area.successors.map((code) => [" ", <a href={areaPath(atlas, code)}>See {code}.</a>])}
        </Notice>
      )}
      {atlas.sites && <Sites kind={atlas.sites} directory={atlas.directory} sites={sites} />}
      {figures.length === 0 && (
        <Empty title="No indicator has figures for it.">
          <a href="/data/sources">The sources</a> show what is loaded.
        </Empty>
      )}
      {grouped(figures, ({ source }) => source).map(([key, own]) => (
        <>
          <h2>
            <a href={sourcePath(key)}>{sources.find(({ source_id }) => source_id === key)?.name ?? key}</a>
          </h2>
          <ul class="cards">
            {grouped(own, ({ measure }) => measure).map(([, series]) => (
              <Trend atlas={atlas} figures={series} />
            ))}
          </ul>
        </>
      ))}
    </>,
  );
}
