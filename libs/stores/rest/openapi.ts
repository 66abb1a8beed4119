import { packageVersion } from "../../base/config/package-root.ts";
import { OPERATORS } from "./operators.ts";
import { type OpenRelation, PROFILES, type Profile } from "./relations.ts";
import { COUNTINGS } from "./totals.ts";

const JSON_TYPES: [RegExp, string | undefined][] = [
  [/^(smallint|integer|bigint)$/, "integer"],
  [/^(numeric|real|double precision)$/, "number"],
  [/^boolean$/, "boolean"],
  [/^jsonb?$/, undefined],
];

const parameter = (name: string, place: string, description: string, more: object = {}): object => ({
  name,
  in: place,
  description,
  type: "string",
  required: false,
  ...more,
});

function sharedParameters(profile: Profile, maxRows: number): Record<string, object> {
  return {
    select: parameter("select", "query", "Columns, as in year,share:value_pct."),
    order: parameter("order", "query", "As in year.desc.nullslast,name."),
    limit: parameter("limit", "query", `Rows to return. An answer has at most ${maxRows}.`, { type: "integer" }),
    offset: parameter("offset", "query", "Rows to pass over.", { type: "integer" }),
    or: parameter("or", "query", "Conditions of which one must hold, as in (year.eq.2023,year.eq.2024)."),
    range: parameter("Range", "header", "Rows to return, counted from 0, as in 0-24."),
    prefer: parameter("Prefer", "header", "Puts the total in Content-Range.", {
      enum: COUNTINGS.map((counting) => `count=${counting}`),
    }),
    profile: parameter("Accept-Profile", "header", "The schema.", {
      enum: [profile],
      required: profile !== PROFILES[0],
    }),
  };
}

function schemaOf(type: string): object {
  if (type.endsWith("[]")) return { type: "array", items: schemaOf(type.slice(0, -2)) };
  return { type: (JSON_TYPES.find(([pattern]) => pattern.test(type)) ?? [undefined, "string"])[1] };
}

function definitionOf({ description, columns, key }: OpenRelation): object {
  const properties = columns.map(({ name, type, description }) => [
    name,
    { ...schemaOf(type), format: type, description: description ?? undefined },
  ]);
  const required = key.length > 0 ? key : undefined;
  return {
    type: "object",
    description: description ?? undefined,
    required,
    properties: Object.fromEntries(properties),
  };
}

function pathOf({ name, description, columns, deprecatedOn }: OpenRelation, shared: string[]): object {
  const rows = { type: "array", items: { $ref: `#/definitions/${encodeURIComponent(name)}` } };
  return {
    get: {
      tags: [name],
      summary: description ?? undefined,
      deprecated: deprecatedOn !== null,
      parameters: [
        ...columns.map((column) => parameter(column.name, "query", column.description ?? "")),
        ...shared.map((key) => ({ $ref: `#/parameters/${key}` })),
      ],
      responses: {
        200: { description: "The rows.", schema: rows },
        206: { description: "Some of them.", schema: rows },
      },
    },
  };
}

/** OpenAPI 2.0, the version that PostgREST serves and its tools read. */
export function openApiDocument(profile: Profile, relations: readonly OpenRelation[], maxRows: number): object {
  const parameters = sharedParameters(profile, maxRows);
  const description =
    "Read-only. Filter on a column with an operator and a value, as in year=gte.2020. " +
    `The operators are ${OPERATORS.join(", ")}.`;
  return {
    swagger: "2.0",
    info: { title: `Moisson: ${profile}`, version: packageVersion, description },
    basePath: "/api",
    produces: ["application/json", "application/vnd.pgrst.object+json", "text/csv"],
    paths: Object.fromEntries(relations.map((each) => [`/${each.name}`, pathOf(each, Object.keys(parameters))])),
    definitions: Object.fromEntries(relations.map((each) => [each.name, definitionOf(each)])),
    parameters,
  };
}
