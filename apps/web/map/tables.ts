import { z } from "zod";
import type { Atlas } from "../../../libs/contract/atlas.ts";
import type { RestClient } from "../catalogue/rest-client.ts";
import type { QueryValues } from "../paths.ts";

// The rows of an atlas's tables. A field has its default where the atlas names no column for it.

const Code = z.union([z.string(), z.number()]).transform(String);
const [text, optionalText] = [z.string(), z.string().nullable().default(null)];
const optionalCode = Code.nullable().default(null);
const listOf = (item: z.ZodType<string>): z.ZodType<string[]> =>
  z.preprocess((items) => items ?? [], z.array(item)).default([]);

const Indicator = z.object({
  source: text,
  measure: Code,
  label: optionalText,
  firstYear: z.number(),
  lastYear: z.number(),
});
export type Indicator = z.output<typeof Indicator>;

const Figure = z.object({
  source: text,
  measure: Code,
  label: optionalText,
  year: z.number(),
  code: Code,
  name: optionalText,
  value: z.number().nullable(),
  mark: optionalText,
});
export type Figure = z.output<typeof Figure>;

const Site = z.object({
  code: Code,
  name: text,
  organisation: optionalText,
  website: optionalText,
  activities: listOf(text),
  services: listOf(Code),
  branchCode: optionalCode,
  organisationCode: optionalCode,
});
export type Site = z.output<typeof Site>;

const Service = z.object({ code: Code, name: text });
export type Service = z.output<typeof Service>;

const Organisation = z.object({
  code: Code,
  name: text,
  website: optionalText,
  focus: optionalText,
  branchCount: z.number(),
});
export type Organisation = z.output<typeof Organisation>;

const Branch = z.object({
  code: Code,
  name: text,
  organisationCode: Code,
  level: z.enum(["national", "regional", "local"]).default("local"),
  parentCode: optionalCode,
  areas: listOf(Code),
  website: optionalText,
  isActive: z.boolean().default(true),
  activities: listOf(text),
});
export type Branch = z.output<typeof Branch>;

const Activity = z.object({ name: text, serviceCode: optionalCode, branchCount: z.number() });
export type Activity = z.output<typeof Activity>;

const Area = z.object({
  code: Code,
  name: text,
  groupCode: optionalCode,
  groupName: optionalText,
  isActive: z.boolean().default(true),
  retiredOn: optionalText,
  successors: listOf(Code),
});
export type Area = z.output<typeof Area>;

const Polygon = z.custom<number[][][]>(Array.isArray);
const Boundary = z.object({
  code: Code,
  name: optionalText,
  geometry: z.discriminatedUnion("type", [
    z.object({ type: z.literal("Polygon"), coordinates: Polygon }),
    z.object({ type: z.literal("MultiPolygon"), coordinates: z.array(Polygon) }),
  ]),
});
export type Boundary = z.output<typeof Boundary>;

/** All that one map shows. */
export interface Layers {
  figures: Figure[];
  boundaries: Boundary[];
  sites: Site[];
}

type Measure = Pick<Indicator, "source" | "measure" | "label">;

export const indicatorKey = ({ source, measure }: Measure): string => `${source}:${measure}`;
export const labelOf = ({ label, measure }: Measure): string => label ?? measure;

export function withoutFigure({ figures: { marks } }: Atlas, figure: Figure | undefined): string {
  const mark = figure?.mark ?? "";
  return Object.hasOwn(marks, mark) ? `no data (${marks[mark]})` : "no data";
}

/** For a list in a REST filter. */
const quoted = (code: string): string => `"${code.replace(/["\\]/g, "\\$&")}"`;

/** REST filters by field. */
type Filters<Field extends string> = Partial<Record<Field, string>>;

/** Reads an atlas's tables through the REST layer, under the names that the pages use. */
export class AtlasTables {
  constructor(
    readonly client: RestClient,
    readonly atlas: Atlas,
  ) {}

  /** A filter or an order on a field that has no column is left out. */
  private read<Field extends string, Row extends z.ZodObject>(
    { table, columns }: { table: string; columns: Partial<Record<Field, string>> },
    row: Row,
    filters: Filters<NoInfer<Field>>,
    order: NoInfer<Field>[] = [],
  ): Promise<z.output<Row>[]> {
    const named = Object.entries(columns).filter(([, column]) => column) as [Field, string][];
    // As members of one `and`, since a parameter could not name a column that is called `order` or `limit`.
    const conditions = named.flatMap(([field, column]) => (filters[field] ? `${column}.${filters[field]}` : []));
    const query: QueryValues = {
      select: named.map(([field, column]) => `${field}:${column}`).join(),
      and: conditions.length > 0 ? `(${conditions.join()})` : undefined,
      order: order.flatMap((field) => columns[field] ?? []).join(),
    };
    return this.client.all(table, row, query);
  }

  /** The places that exist today. */
  activeAreas(): Promise<Area[]> {
    return this.read(this.atlas.areas, Area, { isActive: "is.true", isPlaceholder: "is.false" });
  }

  async area(code: string): Promise<Area | undefined> {
    return (await this.read(this.atlas.areas, Area, { code: `eq.${quoted(code)}` }))[0];
  }

  async predecessorsOf({ code }: Area): Promise<Area[]> {
    const { areas } = this.atlas;
    return areas.columns.successors ? this.read(areas, Area, { successors: `cs.{${quoted(code)}}` }) : [];
  }

  indicators(): Promise<Indicator[]> {
    return this.read(this.atlas.indicators, Indicator, { lastYear: "not.is.null" });
  }

  /** By indicator, and then oldest first. */
  figuresIn({ code }: Area): Promise<Figure[]> {
    return this.read(this.atlas.figures, Figure, { code: `eq.${quoted(code)}` }, ["source", "measure", "year"]);
  }

  sitesIn({ code }: Area): Promise<Site[]> {
    return this.sites(`eq.${quoted(code)}`);
  }

  private async sites(code: string | undefined): Promise<Site[]> {
    const { sites } = this.atlas;
    if (!sites) return [];
    // After an upgrade, the columns that point to these two tables come with them, at the next sync.
    const [services, organisations] = await Promise.all([this.services(), this.organisations()]);
    const columns = {
      ...sites.columns,
      ...(services.length === 0 && { services: undefined }),
      ...(organisations.length === 0 && { branchCode: undefined, organisationCode: undefined }),
    };
    return this.read({ ...sites, columns }, Site, { code }, ["organisation", "name"]);
  }

  async services(): Promise<Service[]> {
    const { services } = this.atlas;
    return services ? this.read(services, Service, {}, ["position", "name"]) : [];
  }

  private byName<Row extends { name: string }>(rows: Row[]): Row[] {
    const { compare } = new Intl.Collator(this.atlas.language);
    return rows.sort((a, b) => compare(a.name, b.name));
  }

  async organisations(): Promise<Organisation[]> {
    const { directory } = this.atlas;
    return directory ? this.byName(await this.read(directory.organisations, Organisation, {})) : [];
  }

  async branchesOf({ code }: Organisation): Promise<Branch[]> {
    const branches = this.atlas.directory?.branches;
    return branches ? this.byName(await this.read(branches, Branch, { organisationCode: `eq.${quoted(code)}` })) : [];
  }

  async activitiesOf({ code }: Organisation): Promise<Activity[]> {
    const activities = this.atlas.directory?.activities;
    if (!activities) return [];
    return this.byName(await this.read(activities, Activity, { organisationCode: `eq.${quoted(code)}` }));
  }

  /** The filter on an area's code that keeps the members of a group. */
  private async membersOf(group: string): Promise<string> {
    if (this.atlas.groups?.prefix) return `like.${quoted(`${group}*`)}`;
    const members = await this.read(this.atlas.areas, Area, { groupCode: `eq.${quoted(group)}` });
    return `in.(${members.map(({ code }) => quoted(code)).join()})`;
  }

  /** Of one group, or of the whole country. */
  async layers({ source, measure }: Indicator, year: number, group: string | undefined): Promise<Layers> {
    const code = group && (await this.membersOf(group));
    const chosen = { code, source: `eq.${quoted(source)}`, measure: `eq.${quoted(measure)}`, year: `eq.${year}` };
    const [figures, boundaries, sites] = await Promise.all([
      this.read(this.atlas.figures, Figure, chosen),
      this.read(this.atlas.boundaries, Boundary, { code }),
      this.sites(code),
    ]);
    return { figures, boundaries, sites };
  }
}
