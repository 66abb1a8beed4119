import type { Model, ModelDefinition } from "../../contract/model.ts";
import { text, typed } from "../../contract/model-columns.ts";
import { readSql } from "../../contract/model-sql.ts";
import { sourceSummarySql } from "../../engine/ledger/source-summary.ts";

const TAGS = typed("text[]", "Its tags, each as namespace:value.");

const SOURCE_FACTS = {
  name: "Its name.",
  description: "What it holds.",
  jurisdiction: "The country or legal system that it covers.",
  publisher: "Who to credit.",
  publisher_url: "The publisher's site.",
  license: "Terms of reuse.",
  license_url: "Text of those terms.",
  upstream_table: "The publisher's id for the table.",
  raw_table: "Where its rows land. Null for a source of legal documents.",
  schedule: "Its usual cron schedule, in UTC.",
};
const DIMENSION_FACTS = {
  code: "The publisher's name for the dimension.",
  column_name: "Its column in raw.",
  meaning: "What it stands for.",
  value_format: "What its values look like.",
  notes: "What to beware of.",
};
const described = (facts: Record<string, string>): Model["columns"] =>
  Object.fromEntries(Object.entries(facts).map(([name, description]) => [name, text(description)]));

/** Views, so that they follow the ledger without a build. */
export const META_MODELS: ModelDefinition[] = [
  {
    name: "mart_meta_sources",
    description: "Every source, legal ones included: its facts, its runs and what is built from it.",
    isView: true,
    key: ["source_id"],
    columns: {
      source_id: text("The source's key."),
      ...described(SOURCE_FACTS),
      tags: TAGS,
      questions: typed("text[]", "The questions that it answers."),
      freshness_days: typed("numeric", "It is stale when its publisher has offered nothing for longer."),
      retires_on: typed("date", "The day from which it is no longer refreshed."),
      last_success_at: typed("timestamptz", "End of the last refresh that succeeded. Null if none has."),
      upstream_updated_at: typed("timestamptz", "Version of the newest unit loaded."),
      run_count: typed("bigint", "Finished runs that the ledger remembers."),
      row_count: typed("bigint", "Rows or documents stored."),
      downstream_models: typed("text[]", "The models that are built from it."),
    },
    sql: readSql(new URL("./mart_meta_sources.sql", import.meta.url), sourceSummarySql("c.name")),
  },
  {
    name: "mart_meta_endpoints",
    description: "Every open table and view of api_v1, marts and raw, with the tags that it inherits from its sources.",
    isView: true,
    key: ["endpoint"],
    columns: {
      endpoint: text("Its schema and name."),
      schema_name: text("api_v1, marts or raw."),
      table_name: text("Its name."),
      description: text("What it holds."),
      layer: text("raw, dim, fact, mart, api-v1, or the layer that its model names."),
      tags: TAGS,
      source_ids: typed("text[]", "The sources that lie upstream of it."),
      inputs: typed("text[]", "The tables that it is built from."),
      row_count: typed("bigint", "Its rows. Null for a view of the ledger or a table of your own."),
      rows_left_out: typed("jsonb", "For each input, the rows that it lacks, by named rule."),
      built_at: typed("timestamptz", "When it last passed its tests."),
      deprecated_on: typed("date", "The day on which its withdrawal was announced."),
      sunset_on: typed("date", "The day from which it may be gone."),
    },
    sql: new URL("./mart_meta_endpoints.sql", import.meta.url),
  },
  {
    name: "mart_meta_dimensions",
    description: "The dimensions of each table of figures: what they mean, and what they hold.",
    isView: true,
    key: ["source_id", "code"],
    columns: {
      source_id: text("The source's key."),
      ...described(DIMENSION_FACTS),
      cardinality: typed("integer", "How many values it has. Null until the source is loaded."),
      examples: typed("text[]", "A few of them."),
    },
    sql: new URL("./mart_meta_dimensions.sql", import.meta.url),
  },
];
