// The list of an atlas's organisations, and the pages of each one and of its branches.

import type { Context } from "hono";
import type { Child, FC } from "hono/jsx";
import type { Directory } from "../../../libs/contract/atlas.ts";
import { renderPage } from "../layout.tsx";
import { capitalised, Empty, Facts, Heading, Notice, OutsideLink, Table } from "../parts.tsx";
import { areaPath, directoryPath, withQuery } from "../paths.ts";
import { NotFound } from "../requests.ts";
import type { AtlasTables, Branch, Organisation } from "./tables.ts";

export interface DirectoryPages {
  tables: AtlasTables;
  directory: Directory;
  /** What a branch is called. */
  words: { one: string; many: string };
}

/** One organisation, with all that its pages link to. */
interface Tree extends DirectoryPages {
  organisation: Organisation;
  branches: Branch[];
  areaNames: Map<string, string>;
}

async function readTree(pages: DirectoryPages, code: string): Promise<Tree> {
  const { tables, directory } = pages;
  const organisation = (await tables.organisations()).find((each) => each.code === code);
  if (!organisation) throw new NotFound(`No loaded ${directory.one} has that address. ${directory.path} lists them.`);
  const [branches, areas] = await Promise.all([tables.branchesOf(organisation), tables.activeAreas()]);
  return { ...pages, organisation, branches, areaNames: new Map(areas.map((area) => [area.code, area.name])) };
}

const areasOf = (branches: Branch[]): string[] => [...new Set(branches.flatMap(({ areas }) => areas))];
const activeAt = (level: Branch["level"], branches: Branch[]): Branch[] =>
  branches.filter((branch) => branch.isActive && branch.level === level);
const childrenOf = ({ branches }: Tree, { code }: Branch): Branch[] =>
  branches.filter(({ parentCode }) => parentCode === code);

const branchLink = ({ directory }: Tree, { organisationCode, code, name }: Branch): Child => (
  <a href={directoryPath(directory, organisationCode, code)}>{name}</a>
);

function areaLinks({ tables, areaNames }: Tree, codes: string[]): Child {
  if (codes.length === 0) return <span class="muted">not known</span>;
  return codes.map((code, index) => [
    index > 0 && ", ",
    <a href={areaPath(tables.atlas, code)}>{areaNames.get(code) ?? code}</a>,
  ]);
}

const siteLink = (website: string | null): Child => website && <OutsideLink href={website}>{website}</OutsideLink>;

const HowToLoad: FC<{ directory: Directory }> = ({ directory }) => (
  <>
    An operator can run <code>moisson sync {directory.sources.join(" ")}</code>.
  </>
);

const Section: FC<{ title: string; columns: string[]; rows: Child[][] }> = ({ title, columns, rows }) =>
  rows.length > 0 ? (
    <>
      <h2>{title}</h2>
      <Table label={title} columns={columns} rows={rows} />
    </>
  ) : null;

/** Each of the branches is in one of these tables. */
const Branches: FC<{ tree: Tree; branches: Branch[] }> = ({ tree, branches }) => {
  const [{ one, many }, { areas }] = [tree.words, tree.tables.atlas];
  const listed = (title: string, members: Branch[]): Child => (
    <Section
      title={title}
      columns={[capitalised(one), capitalised(areas.one), "Activities"]}
      rows={members.map((each) => [branchLink(tree, each), areaLinks(tree, each.areas), each.activities.join(", ")])}
    />
  );
  return (
    <>
      {listed("National", activeAt("national", branches))}
      <Section
        title="Districts"
        columns={["District", `Local ${many}#`, `${capitalised(areas.many)}#`]}
        rows={activeAt("regional", branches).map((district) => {
          const local = activeAt("local", childrenOf(tree, district));
          return [branchLink(tree, district), local.length, areasOf(local).length];
        })}
      />
      {listed(`Local ${many}`, activeAt("local", branches))}
      {listed(
        "Not active",
        branches.filter(({ isActive }) => !isActive),
      )}
    </>
  );
};

export async function organisationsPage(c: Context, { tables, directory, words }: DirectoryPages): Promise<Response> {
  const [organisations, title] = [await tables.organisations(), capitalised(directory.many)];
  const hasFocus = directory.organisations.columns.focus !== undefined;
  const rows = organisations.map(({ code, name, focus, branchCount }) => [
    <a href={directoryPath(directory, code)}>{name}</a>,
    ...(hasFocus ? [focus] : []),
    branchCount || <small>none loaded</small>,
  ]);
  return renderPage(
    c,
    { title, section: directory },
    <>
      <Heading title={title}>
        The {directory.many} that are followed, and how many active {words.many} each has.{" "}
        <a href={tables.atlas.path}>The map</a> shows where their {words.many} are.
      </Heading>
      {rows.length === 0 ? (
        <Empty title={`The list of ${directory.many} is not loaded.`}>
          <HowToLoad directory={directory} />
        </Empty>
      ) : (
        <Table
          label={title}
          columns={[capitalised(directory.one), ...(hasFocus ? ["Focus"] : []), `${capitalised(words.many)}#`]}
          rows={rows}
        />
      )}
    </>,
  );
}

export async function organisationPage(c: Context, pages: DirectoryPages, code: string): Promise<Response> {
  const { tables, directory, words } = pages;
  const { atlas } = tables;
  const tree = await readTree(pages, code);
  const { organisation, branches } = tree;
  const [activities, services] = await Promise.all([tables.activitiesOf(organisation), tables.services()]);
  const local = activeAt("local", branches);
  const mapPath = (service?: string): string => withQuery(atlas.path, { organisation: code, service });
  const counts = {
    [`Local ${words.many}`]: local.length,
    [`${capitalised(atlas.areas.many)} with one`]: areasOf(local).length,
    [`With no known ${atlas.areas.one}`]: local.filter(({ areas }) => areas.length === 0).length || null,
    Map: <a href={mapPath()}>Where its {words.many} are</a>,
  };
  const activityRows = activities.map(({ name, serviceCode, branchCount }) => {
    const service = services.find((each) => each.code === serviceCode);
    return [
      name,
      service ? <a href={mapPath(service.code)}>{service.name}</a> : <small>none given</small>,
      branchCount,
    ];
  });
  return renderPage(
    c,
    { title: organisation.name, section: directory },
    <>
      <Heading title={organisation.name} trail={[[capitalised(directory.many), directory.path]]} />
      <div class="card">
        <Facts
          facts={{
            Focus: organisation.focus,
            Website: siteLink(organisation.website),
            ...(local.length > 0 && counts),
          }}
        />
      </div>
      {branches.length === 0 && (
        <Empty title={`None of its ${words.many} is loaded.`}>
          <HowToLoad directory={directory} />
        </Empty>
      )}
      <Section
        title="Activities"
        columns={["Activity", "Kind of service", `${capitalised(words.many)}#`]}
        rows={activityRows}
      />
      {activities.length > 0 && atlas.services?.caveat && <p class="muted">{atlas.services.caveat}</p>}
      <Branches tree={tree} branches={branches} />
    </>,
  );
}

/** A branch of any level. A district's page also has the branches under it, and their areas. */
export async function branchPage(c: Context, pages: DirectoryPages, owner: string, code: string): Promise<Response> {
  const { tables, directory, words } = pages;
  const tree = await readTree(pages, owner);
  const { organisation, branches } = tree;
  const home = directoryPath(directory, owner);
  const branch = branches.find((each) => each.code === code);
  if (!branch) throw new NotFound(`${organisation.name} has no ${words.one} with that address. ${home} lists them.`);
  const [parent, children] = [branches.find((each) => each.code === branch.parentCode), childrenOf(tree, branch)];
  const isDistrict = branch.level === "regional";
  const served = isDistrict ? areasOf(activeAt("local", children)) : [];
  const facts = {
    "Part of": parent && branchLink(tree, parent),
    [isDistrict ? "Seat" : capitalised(tables.atlas.areas.one)]: areaLinks(tree, branch.areas),
    [`Has local ${words.many} in`]: served.length > 0 && areaLinks(tree, served),
    Activities: branch.activities.join(", ") || <span class="muted">none listed</span>,
    Website: siteLink(branch.website),
  };
  return renderPage(
    c,
    { title: branch.name, section: directory },
    <>
      <Heading
        title={branch.name}
        trail={[
          [capitalised(directory.many), directory.path],
          [organisation.name, home],
        ]}
      >
        A {isDistrict ? "district" : `${branch.level} ${words.one}`} of {organisation.name}.
      </Heading>
      {!branch.isActive && <Notice tone="warn">It is not active.</Notice>}
      <div class="card">
        <Facts facts={facts} />
      </div>
      {isDistrict && children.length === 0 && (
        <Empty title={`No ${words.one} is listed under it.`}>
          Not every source says which district a {words.one} is in. <a href={home}>See all its {words.many}</a>.
        </Empty>
      )}
      <Branches tree={tree} branches={children} />
    </>,
  );
}
