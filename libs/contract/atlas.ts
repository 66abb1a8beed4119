// A pack's map and its pages of areas. The pack names the words, the addresses, and the tables to read.
// In each `columns`, a key is what the pages need and its value is the column that holds it.

import { z } from "zod";
import { Key } from "./define-source.ts";

const Words = z.string().trim().min(1);
const Column = z.string().regex(/^\w{1,63}$/, "must be a column's name");
const OpenTable = z.string().regex(/^(api_v1|marts|raw)\.\w{1,63}$/, "must be a table of api_v1, marts or raw");
const Path = z.string().regex(/^(\/[a-z0-9][a-z0-9_-]*)+$/, "must be a path in lower case, such as /districts");

function isLanguage(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length > 0;
  } catch {
    return false;
  }
}

/** One row per area, retired ones included. */
const Areas = z.strictObject({
  one: Words,
  many: Words,
  /** The list of areas. An area's own page is at `<path>/<code>`. */
  path: Path,
  /** What a code is called. */
  codeWord: Words.default("code"),
  /** A shorter code in an address gets back the leading zeros that a spreadsheet drops. */
  codeLength: z.int().positive().optional(),
  /** In any table of the catalogue, a column of this name links to the areas' pages. */
  linkedColumn: Column.optional(),
  /** The sources to load if the table is empty. */
  sources: z.array(Key).min(1),
  table: OpenTable,
  columns: z.strictObject({
    code: Column,
    name: Column,
    groupCode: Column.optional(),
    groupName: Column.optional(),
    isActive: Column.optional(),
    /** True for a code that is no place, such as "unknown". */
    isPlaceholder: Column.optional(),
    retiredOn: Column.optional(),
    /** An array of the active codes that descend from a retired one. */
    successors: Column.optional(),
  }),
});

/** The larger areas, to one of which the map can be narrowed. */
const Groups = z.strictObject({
  one: Words,
  /** Its name in the map's address. */
  parameter: Key.refine((name) => !["indicator", "year", "view"].includes(name), "is taken by the map itself"),
  /** Give it if an area's code starts with its group's. Areas that `areas.table` lacks then have a group too. */
  prefix: z.strictObject({ pattern: z.instanceof(RegExp), description: Words }).optional(),
});

/** One row per measure of a source. An indicator is called `<source>:<measure>`. */
const Indicators = z.strictObject({
  table: OpenTable,
  columns: z.strictObject({
    source: Column,
    measure: Column,
    label: Column.optional(),
    firstYear: Column,
    lastYear: Column,
  }),
});

/** One row per indicator, area and year. */
const Figures = z.strictObject({
  table: OpenTable,
  columns: z.strictObject({
    source: Column,
    measure: Column,
    label: Column.optional(),
    year: Column,
    code: Column,
    name: Column.optional(),
    value: Column,
    /** The publisher's mark where there is no value. */
    mark: Column.optional(),
  }),
  /** What each mark means. */
  marks: z.record(z.string(), Words).default({}),
});

/** One row per area. `geometry` is a GeoJSON Polygon or MultiPolygon, in longitude and latitude. */
const Boundaries = z.strictObject({
  source: Key,
  table: OpenTable,
  columns: z.strictObject({ code: Column, name: Column.optional(), geometry: Column }),
});

/** Things that lie in an area. They are dots on the map, and a table on the area's page. */
const Sites = z.strictObject({
  one: Words,
  many: Words,
  title: Words,
  /** Shown for an area that has none. */
  none: Words,
  /** Completes "Only … are counted", as a link to the catalogue's tables with that tag. */
  counted: z.strictObject({ words: Words, tag: Words }).optional(),
  table: OpenTable,
  columns: z.strictObject({
    code: Column,
    name: Column,
    organisation: Column.optional(),
    website: Column.optional(),
    /** An array of texts. */
    activities: Column.optional(),
    /** An array of the codes in `services`. */
    services: Column.optional(),
    /** Its code among the directory's branches, and its organisation's. */
    branchCode: Column.optional(),
    organisationCode: Column.optional(),
  }),
});

/** One row per kind of service, by which the map's sites can be filtered. */
const Services = z.strictObject({
  /** Shown with the filter: why a service may exist and not be listed. */
  caveat: Words.optional(),
  table: OpenTable,
  columns: z.strictObject({ code: Column, name: Column, position: Column.optional() }),
});

/** The organisations that the sites belong to. Each has a page at `<path>/<code>`, with its branches' below it. */
const Directory = z.strictObject({
  one: Words,
  many: Words,
  path: Path,
  /** The sources that list the branches. */
  sources: z.array(Key).min(1),
  organisations: z.strictObject({
    table: OpenTable,
    columns: z.strictObject({
      code: Column,
      name: Column,
      website: Column.optional(),
      focus: Column.optional(),
      /** Its active branches. */
      branchCount: Column,
    }),
  }),
  /** Of every level, closed ones included. They are called what the sites are called. */
  branches: z.strictObject({
    table: OpenTable,
    columns: z.strictObject({
      code: Column,
      name: Column,
      organisationCode: Column,
      /** `national`, `regional` or `local`. */
      level: Column.optional(),
      parentCode: Column.optional(),
      /** An array of the codes of its areas. */
      areas: Column,
      website: Column.optional(),
      isActive: Column.optional(),
      /** An array of texts. */
      activities: Column.optional(),
    }),
  }),
  /** One row per organisation and activity. */
  activities: z
    .strictObject({
      table: OpenTable,
      columns: z.strictObject({
        organisationCode: Column,
        name: Column,
        serviceCode: Column.optional(),
        branchCount: Column,
      }),
    })
    .optional(),
});

const FILTER_PARAMETERS = ["organisation", "service", "has"];

/** What the map shows until another indicator is chosen. */
const Featured = z.strictObject({
  indicator: z.string().regex(/^[a-z][a-z0-9_-]*:.+$/, "must be a source's key, a colon and a measure"),
  title: Words.optional(),
  description: Words.optional(),
  /** Written straight after each figure. */
  unit: z.string().default(""),
  /** A second address of the map, which the menu then links to. */
  path: Path.optional(),
});

export const Atlas = z
  .strictObject({
    /** The map's address. */
    path: Path,
    /** The language in whose alphabetical order the areas are listed. */
    language: z.string().refine(isLanguage, "must be a language tag, such as en").default("en"),
    areas: Areas,
    groups: Groups.optional(),
    indicators: Indicators,
    figures: Figures,
    boundaries: Boundaries,
    sites: Sites.optional(),
    services: Services.optional(),
    directory: Directory.optional(),
    featured: Featured,
  })
  .refine(({ services, sites }) => !services || sites?.columns.services, {
    path: ["sites", "columns", "services"],
    error: "must be given, since the atlas has services",
  })
  .refine(({ directory, sites }) => !directory || (sites?.columns.branchCode && sites.columns.organisationCode), {
    path: ["sites", "columns"],
    error: "must have branchCode and organisationCode, since the atlas has a directory",
  })
  .refine(
    ({ services, directory, groups }) =>
      !((services || directory) && FILTER_PARAMETERS.includes(groups?.parameter ?? "")),
    {
      path: ["groups", "parameter"],
      error: "is taken by the map's filters",
    },
  )
  .refine(({ groups, areas }) => !groups || areas.columns.groupCode, {
    path: ["areas", "columns", "groupCode"],
    error: "must be given, since the atlas has groups",
  });
export type Atlas = z.output<typeof Atlas>;
export type Directory = z.output<typeof Directory>;
export type AtlasDefinition = z.input<typeof Atlas>;
