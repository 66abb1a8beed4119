import { existsSync, readFileSync } from "node:fs";
import { today } from "../../libs/base/formats/dates.ts";
import type { Source } from "../../libs/contract/define-source.ts";
import { apiNameOf, inputsOf, type Model } from "../../libs/contract/model.ts";
import { tableNameOf } from "../../libs/contract/table-definition.ts";
import type { Registry } from "../../libs/engine/registry/registry.ts";
import { nextContract } from "../../libs/stores/warehouse/api-contract.ts";
import { lineageOf } from "../../libs/stores/warehouse/lineage.ts";
import { LOADED_AT } from "../../libs/stores/warehouse/raw-schema.ts";

export const CONTRACT_PATH = "docs/generated/api-v1.json";
const MADE = "Made by `npm run docs` from the models' definitions. Edit those.";

type Relation = Pick<Model, "name" | "description" | "key" | "columns"> & { freshnessDays?: number };

const referencesOf = ({
  name,
  columns,
}: Model): [child: string, column: string, parent: string, parentColumn: string][] =>
  Object.entries(columns).flatMap(([column, { references }]) =>
    references ? [[name, column, ...(references.split(".") as [string, string])]] : [],
  );

function rawRelations(sources: readonly Source[]): Relation[] {
  return sources.flatMap(({ key, description, table, freshnessDays }) =>
    table
      ? {
          name: tableNameOf(key),
          description,
          freshnessDays,
          key: table.key,
          columns: { ...table.columns, loaded_at: { type: "timestamptz", description: LOADED_AT } },
        }
      : [],
  );
}

function modelsPage(models: Model[]): string {
  // Models that are made for each source, as `<kind>__<source>`, all relate alike. One box stands for each kind.
  const boxes = new Map(
    models.flatMap(({ name, owner }) =>
      owner && name.endsWith(`__${tableNameOf(owner)}`) ? [[name, name.replace(/__.*/, "__source")]] : [],
    ),
  );
  const boxOf = (name: string): string => boxes.get(name) ?? name;
  const kinds = [...new Set(boxes.values())].map((box) => `\`${box.replace("__source", "__<source>")}\``).join(", ");
  const perSource = kinds && `Each [source of figures](sources.md) also has its ${kinds}.\n`;
  const links = new Set(
    models.flatMap(referencesOf).map(([child, column, parent]) => `  ${parent} ||--o{ ${boxOf(child)} : ${column}`),
  );
  const rows = models
    .filter(({ name }) => boxOf(name) === name)
    .map((model) => {
      const inputs = new Set(inputsOf(model).map((input) => boxOf(input.replace("marts.", ""))));
      const rules = new Set(model.accounts?.flatMap(({ rules = {} }) => Object.keys(rules)));
      return `| \`${model.name}\` | ${model.description} | ${[...inputs].join(", ")} | ${[...rules].join(", ")} |`;
    });
  return `<!-- ${MADE} -->

# Shipped models

Use this page to find the table that answers your question. It lists the [models](models.md) that come with Moisson, each a
table that is built from the loaded ones, and shows how they join.
${perSource}Every column is described in
[DBML](generated/schema.dbml), in [dbt's format](generated/sources.yml), and in the database's own comments.

\`\`\`mermaid
erDiagram
${[...links].join("\n")}
\`\`\`

| Model | Holds | Inputs | Rules that leave rows out |
|---|---|---|---|
${rows.join("\n")}
`;
}

function dbml(schemas: Record<string, Relation[]>, models: Model[]): string {
  const note = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const tables = Object.entries(schemas).flatMap(([schema, relations]) =>
    relations.map(({ name, description, key, columns }) => {
      const fields = Object.entries(columns).map(
        ([column, { type, description: about }]) => `  ${column} "${type}" [note: ${note(about)}]`,
      );
      const primaryKey = ["  indexes {", `    (${key.join(", ")}) [pk]`, "  }"];
      return [`Table ${schema}.${name} {`, ...fields, ...primaryKey, `  Note: ${note(description)}`, "}"].join("\n");
    }),
  );
  const refs = models
    .flatMap(referencesOf)
    .map(([child, column, parent, parentColumn]) => `Ref: marts.${child}.${column} > marts.${parent}.${parentColumn}`);
  return `// ${MADE}\n\n${tables.join("\n\n")}\n\n${refs.join("\n")}\n`;
}

function dbtTable({ name, description, key, columns, freshnessDays }: Relation): string[] {
  const fields = Object.entries(columns).map(([column, { type, description: about, required }]) => {
    const isWholeKey = key.join() === column;
    const tests = [...(required || key.includes(column) ? ["not_null"] : []), ...(isWholeKey ? ["unique"] : [])];
    const tested = tests.length > 0 ? `, tests: [${tests.join(", ")}]` : "";
    return `    - { name: ${column}, data_type: "${type}", description: ${JSON.stringify(about)}${tested} }`;
  });
  const freshness = freshnessDays
    ? [
        "  loaded_at_field: loaded_at",
        `  freshness: { warn_after: { count: ${Math.ceil(freshnessDays)}, period: day } }`,
      ]
    : [];
  return [`- name: ${name}`, `  description: ${JSON.stringify(description)}`, ...freshness, "  columns:", ...fields];
}

function dbtSources(schemas: Record<string, Relation[]>): string {
  const lines = Object.entries(schemas).flatMap(([schema, relations]) => [
    `  - name: moisson_${schema}\n    schema: ${schema}\n    tables:`,
    ...relations.flatMap(dbtTable).map((line) => `      ${line}`),
  ]);
  return `# ${MADE}\nversion: 2\nsources:\n${lines.join("\n")}\n`;
}

/** Each generated file, by its path in the repository. */
export function modelPages(registry: Registry): Map<string, string> {
  const { models, sources } = lineageOf(registry);
  const schemas = {
    raw: rawRelations(sources),
    marts: models,
    api_v1: models.flatMap((model) => (apiNameOf(model) ? { ...model, name: apiNameOf(model) ?? "" } : [])),
  };
  const published = existsSync(CONTRACT_PATH) ? JSON.parse(readFileSync(CONTRACT_PATH, "utf8")) : {};
  return new Map([
    ["docs/shipped-models.md", modelsPage(models)],
    ["docs/generated/schema.dbml", dbml(schemas, models)],
    ["docs/generated/sources.yml", dbtSources(schemas)],
    [CONTRACT_PATH, `${JSON.stringify(nextContract(published, models, today()), null, 2)}\n`],
  ]);
}
