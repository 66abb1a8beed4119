import { existsSync, readFileSync } from "node:fs";
import { today } from "../../libs/base/formats/dates.ts";
import type { Source } from "../../libs/contract/define-source.ts";
import { apiNameOf, inputsOf, type Model } from "../../libs/contract/model.ts";
import type { Registry } from "../../libs/engine/registry/registry.ts";
import { nextContract } from "../../libs/stores/warehouse/api-contract.ts";
import { lineageOf } from "../../libs/stores/warehouse/lineage.ts";
import { LOADED_AT } from "../../libs/stores/warehouse/raw-table.ts";
import { tableNameOf } from "../../libs/stores/warehouse/relations.ts";

export const CONTRACT_PATH = "docs/generated/api-v1.json";
const MADE = "Made by `npm run docs` from the models' definitions. Edit those.";

type Relation = Pick<Model, "name" | "description" | "key" | "columns">;

const referencesOf = ({
  name,
  columns,
}: Model): [child: string, column: string, parent: string, parentColumn: string][] =>
  Object.entries(columns).flatMap(([column, { references }]) =>
    references ? [[name, column, ...(references.split(".") as [string, string])]] : [],
  );

function rawRelations(sources: readonly Source[]): Relation[] {
  return sources.flatMap(({ key, description, table }) =>
    table
      ? {
          name: tableNameOf(key),
          description,
          key: table.key,
          columns: { ...table.columns, loaded_at: { type: "timestamptz", description: LOADED_AT } },
        }
      : [],
  );
}

function modelsPage(models: Model[]): string {
  // The indicator models all relate alike, so one box stands for them.
  const boxOf = (name: string): string => name.replace(/^indicators__.*/, "indicators__source");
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

# Models

Each [source of figures](sources.md) also has its \`indicators__<source>\`. Every column is described in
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
      return `Table ${schema}.${name} {\n${fields.join("\n")}\n  indexes {\n    (${key.join(", ")}) [pk]\n  }\n  Note: ${note(description)}\n}`;
    }),
  );
  const refs = models
    .flatMap(referencesOf)
    .map(([child, column, parent, parentColumn]) => `Ref: marts.${child}.${column} > marts.${parent}.${parentColumn}`);
  return `// ${MADE}\n\n${tables.join("\n\n")}\n\n${refs.join("\n")}\n`;
}

function dbtSources(schemas: Record<string, Relation[]>): string {
  const lines = Object.entries(schemas).flatMap(([schema, relations]) => [
    `  - name: moisson_${schema}\n    schema: ${schema}\n    tables:`,
    ...relations.flatMap(({ name, description, columns }) => [
      `      - name: ${name}\n        description: ${JSON.stringify(description)}\n        columns:`,
      ...Object.entries(columns).map(
        ([column, { type, description: about }]) =>
          `          - { name: ${column}, data_type: "${type}", description: ${JSON.stringify(about)} }`,
      ),
    ]),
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
    ["docs/models.md", modelsPage(models)],
    ["docs/generated/schema.dbml", dbml(schemas, models)],
    ["docs/generated/sources.yml", dbtSources(schemas)],
    [CONTRACT_PATH, `${JSON.stringify(nextContract(published, models, today()), null, 2)}\n`],
  ]);
}
