// What the package exports for defining sources, which is also what a configuration sees of it. What is here stays.

import { type JurisdictionDefinition, joinJurisdictions } from "./contract/define-jurisdiction.ts";
import type { Source } from "./contract/define-source.ts";
import { packsAmong, withUsedPacks } from "./contract/pack.ts";
import { checkFixture } from "./engine/parsing/check-source.ts";
import * as shipped from "./packs/shipped.ts";

export { z } from "zod";
export { DamagedFileError, PermanentError, RecordError, TransientError } from "./base/errors/errors.ts";
export { readCsv } from "./base/formats/csv.ts";
export { dayFirstDate, isRealDay } from "./base/formats/dates.ts";
export { cleanHtml, paragraphsOf, parseHtml, plainTextOf } from "./base/formats/html.ts";
export { parseJson, readJsonObjects, toJsonBytes } from "./base/formats/json.ts";
export { readJsonStat } from "./base/formats/json-stat.ts";
export { officeFileAsHtml } from "./base/formats/office/office.ts";
export { readTar } from "./base/formats/tar.ts";
export { decodeText, foldAccents, slug } from "./base/formats/text.ts";
export { attributeOf, find, findAll, parseXml, textAt, type XmlElement } from "./base/formats/xml.ts";
export { readZip } from "./base/formats/zip-file.ts";
export type { AtlasDefinition } from "./contract/atlas.ts";
export { defineConfig } from "./contract/config.ts";
export { defineJurisdiction, type JurisdictionDefinition } from "./contract/define-jurisdiction.ts";
export { defineSource, type ShortDefinition, type Source, type SourceDefinition } from "./contract/define-source.ts";
export type { Demo, DemoServer } from "./contract/demo.ts";
export { ECLI_PATTERN, ecliAlias, isEcli, isEcliAlias } from "./contract/ecli.ts";
export type {
  Entry,
  Feed,
  FeedItem,
  ListContext,
  Listing,
  LocalFile,
  PagesContext,
  Publisher,
} from "./contract/feed.ts";
export type {
  Citation,
  CitationReader,
  Described,
  Jurisdiction,
  Lookup,
  Outcome,
  PlacedCitation,
  Ranked,
  Ruling,
} from "./contract/jurisdiction.ts";
export { type Account, type Column, defineModel, type Model, type ModelDefinition } from "./contract/model.ts";
export { readSql } from "./contract/model-sql.ts";
export { definePack, type Pack, type PackDefinition } from "./contract/pack.ts";
export type { DocumentInput, EdgeInput, IgnoredFields, ParseContext, Parser, RowInput } from "./contract/record.ts";
export { rowId } from "./contract/row-id.ts";
export type { Dimension } from "./contract/table-definition.ts";
export type { Unit, UnitInput } from "./contract/unit.ts";
export { clientCredentialsLogin, fetchWithToken, readReply, routeOf } from "./feeds/api.ts";
export { type Cells, type CsvFormat, cellsOf, csvEntries } from "./feeds/csv-entries.ts";
export { csvFile } from "./feeds/csv-file.ts";
export { cellParser, tableOf } from "./feeds/cubes/cells.ts";
export { pxWebTable } from "./feeds/cubes/pxweb.ts";
export { type PxWebCubeOptions, pxWebCube } from "./feeds/cubes/pxweb-cube.ts";
export { datedArchives } from "./feeds/dated-archives.ts";
export { type DataFilesOptions, dataFiles } from "./feeds/declared/data-files.ts";
export { type RestApiOptions, restApi } from "./feeds/declared/rest-api.ts";
export { pagedApi } from "./feeds/paged-api.ts";
export { sitemapPages } from "./feeds/scraping/sitemap-pages.ts";
export { SparqlEndpoint } from "./feeds/sparql.ts";
export { wholeReplies } from "./feeds/whole-replies.ts";
export * from "./packs/shipped.ts";

/**
 * The contract test, for any test runner: it throws unless the fixture parses into its `expected.json`, which `update`
 * writes. Citations are read by the shipped jurisdictions, and by yours if you give them in `jurisdictions`.
 */
export async function checkSource(
  source: Source,
  fixtureFolder: string,
  { update = false, jurisdictions = [] }: { update?: boolean; jurisdictions?: readonly JurisdictionDefinition[] } = {},
): Promise<void> {
  const ours = withUsedPacks(packsAmong(shipped)).flatMap((pack) => pack.jurisdictions);
  await checkFixture(source, joinJurisdictions([...ours, ...jurisdictions]), fixtureFolder, { update });
}
