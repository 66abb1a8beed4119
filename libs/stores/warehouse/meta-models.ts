import type { Column, Model } from "../../contract/model.ts";

const typed = (type: Column["type"], description: string): Column => ({ type, description });
const text = (description: string): Column => typed("text", description);
const fact = (name: string): string => `facts->>'${name}' as ${name}`;
const list = (name: string): string => `array(select jsonb_array_elements_text(facts->'${name}'))`;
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
export const META_MODELS: Model[] = [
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
    sql: `
      select c.name as source_id, ${Object.keys(SOURCE_FACTS).map(fact).join(", ")}, ${list("tags")} as tags, ${list("questions")} as questions,
        (facts->>'freshness_days')::numeric as freshness_days, (facts->>'retires_on')::date as retires_on, m.last_success_at,
        (select max(version) from ingest.cursors where source = c.name) as upstream_updated_at,
        (select count(*) from ingest.runs where source = c.name and finished_at is not null) as run_count,
        coalesce(r.row_count, m.document_count, 0) as row_count, ${list("downstream")} as downstream_models
      from ingest.catalogue c left join corpus.source_metadata m on m.key = c.name left join ingest.raw_tables r on r.source = c.name
      where c.kind = 'source'`,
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
    sql: `
      select endpoint, nspname::text as schema_name, relname::text as table_name, obj_description(t.oid, 'pg_class') as description, layer,
        ${list("tags")} || ('layer:' || layer) as tags, ${list("sources")} as source_ids, ${list("inputs")} as inputs,
        coalesce(m.row_count, r.row_count) as row_count, m.left_out as rows_left_out, m.built_at,
        (facts->'deprecation'->>'since')::date as deprecated_on, (facts->'deprecation'->>'sunset')::date as sunset_on
      from pg_class t join pg_namespace n on n.oid = relnamespace cross join lateral (select nspname || '.' || relname collate "default" as endpoint) as named
      left join ingest.catalogue c on c.kind = 'relation' and c.name = endpoint
      cross join lateral (select coalesce(facts->>'layer', case nspname when 'marts' then 'mart' else replace(nspname, '_', '-') end) as layer) as layered
      left join ingest.models m on m.name = facts->>'model' left join ingest.raw_tables r on nspname = 'raw' and r.source = facts->'sources'->>0
      where nspname in ('api_v1', 'marts', 'raw') and relkind in ('r', 'v', 'm', 'p') and left(relname, 1) <> '_'`,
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
    sql: `
      select c.name as source_id, ${Object.keys(DIMENSION_FACTS)
        .map((name) => `dimension->>'${name}' as ${name}`)
        .join(", ")},
        (measured->>'cardinality')::int as cardinality, array(select jsonb_array_elements_text(measured->'examples')) as examples
      from ingest.catalogue c cross join jsonb_array_elements(facts->'dimensions') as dimension
      left join ingest.raw_tables r on r.source = c.name cross join lateral (select r.dimensions->(dimension->>'column_name') as measured) as found
      where c.kind = 'source'`,
  },
];
