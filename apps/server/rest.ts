import { type Context, Hono, type MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { ReadersBusy } from "../../libs/base/db/reader.ts";
import { messageOf } from "../../libs/base/errors/message.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { asRestError, RestError, syntaxError } from "../../libs/stores/rest/errors.ts";
import { MEDIA_TYPES, readCountPreference, readFormat, readProfile } from "../../libs/stores/rest/headers.ts";
import { openApiDocument } from "../../libs/stores/rest/openapi.ts";
import { readQuery } from "../../libs/stores/rest/query.ts";
import { openRelation, openRelations } from "../../libs/stores/rest/relations.ts";
import { readRows } from "../../libs/stores/rest/rows.ts";

const METHODS = ["GET", "HEAD", "OPTIONS"];
const EXPOSED = [
  "Content-Range",
  "Content-Profile",
  "Preference-Applied",
  "Range-Unit",
  "Deprecation",
  "Sunset",
  "Retry-After",
];

const anyOrigin = cors({ allowMethods: METHODS, exposeHeaders: EXPOSED, maxAge: 86_400 });

/**
 * Goes in front of every guard, so that a page on any site can read their refusals too. It also answers a browser's
 * preflight, which never carries a token, and is the same for every table.
 */
export const restCors: MiddlewareHandler = (c, next) =>
  c.req.method === "OPTIONS" && !c.req.header("access-control-request-method") ? next() : anyOrigin(c, next);

async function serveTable({ reader, settings }: Engine, c: Context, table: string): Promise<Response> {
  const [profile, format] = [readProfile(c.req.header("accept-profile")), readFormat(c.req.header("accept"))];
  const counting = readCountPreference(c.req.header("prefer"));
  if ((c.req.header("range-unit") ?? "items") !== "items")
    throw new RestError(416, "PGRST103", "Ranges count rows.", "Leave Range-Unit out, or give items.");
  const query = readQuery(new URL(c.req.url).searchParams, c.req.header("range"), settings.apiMaxRows);
  const { body, count, total } = await reader.readTables(async (tx, granted) => {
    const relation = await openRelation(tx, profile, granted, table);
    if (relation.deprecatedOn) c.header("Deprecation", `@${Date.parse(relation.deprecatedOn) / 1000}`);
    if (relation.sunsetOn) c.header("Sunset", new Date(relation.sunsetOn).toUTCString());
    return readRows(tx, relation, query, { format, counting });
  });

  if (format === "object" && count !== 1) {
    const hint = "Filter on the table's key, or ask for an array.";
    throw new RestError(406, "PGRST116", "A single object was asked for.", hint, `The result contains ${count} rows`);
  }
  c.header("Content-Range", `${count > 0 ? `${query.offset}-${query.offset + count - 1}` : "*"}/${total ?? "*"}`);
  if (total !== null && query.offset > total)
    throw new RestError(416, "PGRST103", "The range starts after the last row.", `There are ${total} rows.`);
  if (counting) c.header("Preference-Applied", `count=${counting}`);
  return c.body(body, total !== null && count < total ? 206 : 200, {
    "Content-Type": `${MEDIA_TYPES[format]}; charset=utf-8`,
    "Content-Profile": profile,
    "Range-Unit": "items",
  });
}

async function serveOpenApi({ reader, settings }: Engine, c: Context): Promise<Response> {
  const profile = readProfile(c.req.header("accept-profile"));
  if (new URL(c.req.url).search) throw syntaxError("/api/ takes no query.", "Name a table, as in /api/meta_sources.");
  const relations = await reader.readTables((tx, granted) => openRelations(tx, profile, granted));
  return c.body(JSON.stringify(openApiDocument(profile, relations, settings.apiMaxRows)), 200, {
    "Content-Type": "application/openapi+json; charset=utf-8",
  });
}

/** The reading half of PostgREST, under /api. */
export function createRestApi(engine: Engine): Hono {
  return new Hono({ strict: false })
    .basePath("/api")
    .options("*", anyOrigin)
    .use(async (c, next) => {
      c.header("Vary", "Accept, Accept-Profile, Prefer, Range", { append: true });
      if (METHODS.includes(c.req.method)) return next();
      c.header("Allow", METHODS.join(", "));
      throw new RestError(405, "PGRST117", `${c.req.method} is not supported.`, "This API is read-only. Use GET.");
    })
    .get("/", (c) => serveOpenApi(engine, c))
    .get("/:table", (c) => serveTable(engine, c, c.req.param("table")))
    .get("/*", () => {
      throw new RestError(404, "PGRST125", "There is no such path.", "Use /api/<table>. Functions are not served.");
    })
    .onError((error, c) => {
      const known = asRestError(error);
      if (error instanceof ReadersBusy) c.header("Retry-After", String(error.retryAfterSeconds));
      if (!known) engine.log.error(`${c.req.method} ${c.req.path}: ${messageOf(error)}`);
      const refusal = known ?? new RestError(503, "PGRST000", "The database did not answer.", "Try again shortly.");
      return c.json(refusal.toJSON(), refusal.status as ContentfulStatusCode);
    });
}
