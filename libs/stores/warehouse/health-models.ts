import type { ModelDefinition } from "../../contract/model.ts";
import { text, typed } from "../../contract/model-columns.ts";
import { readSql } from "../../contract/model-sql.ts";
import { sourceSummarySql } from "../../engine/ledger/source-summary.ts";

const sqlFile = (name: string, parts?: Record<string, string>): string =>
  readSql(new URL(`./${name}.sql`, import.meta.url), parts);

/** Views of the ledger that say how current the tables are. */
export const HEALTH_MODELS: ModelDefinition[] = [
  {
    name: "mart_ingest_health",
    description: "The last finished run of each source that has had one.",
    isView: true,
    givesWay: true,
    key: ["source_id"],
    columns: {
      source_id: text("The source's key."),
      last_run_at: typed("timestamptz", "When the run ended."),
      last_status: text("ok or fail. `moisson status` also tells of rejects and of models that did not pass."),
    },
    sql: sqlFile("mart_ingest_health", sourceSummarySql("c.name")),
  },
  {
    name: "mart_source_freshness",
    description: "How old each raw table's newest version is, against how old it may be.",
    isView: true,
    givesWay: true,
    key: ["source_name"],
    columns: {
      source_name: text("The source's key."),
      source_table: text("Its table, with the schema."),
      ingest_cadence: text("How often its publisher has news, such as annual."),
      max_age_days: typed("numeric", "It is overdue when it is older. Null if it has no limit, or has retired."),
      last_loaded_at: typed(
        "timestamptz",
        "The newest version loaded: the publisher's stamp, or else the fetch's time.",
      ),
      age_days: typed("numeric", "Days since then."),
      freshness_status: text("ok, overdue, never_loaded or not_bounded."),
    },
    sql: sqlFile("mart_source_freshness", sourceSummarySql("c.name")),
  },
  {
    name: "mart_atlas_inventory",
    description: "Each view of api_v1, with its size and the runs of the sources behind it.",
    isView: true,
    givesWay: true,
    key: ["endpoint"],
    columns: {
      endpoint: text("The view's name."),
      row_count: typed("bigint", "Its rows. Null for a view of the ledger or one of your own."),
      is_empty: typed("boolean", "Whether it has none."),
      origin: text("The model that it shows."),
      contributing_sources: typed("text[]", "The sources whose figures it shows."),
      last_run_at: typed("timestamptz", "End of the last run of any of them."),
      last_succeeded_at: typed("timestamptz", "End of the last one that succeeded."),
      last_status: text("fail if the last run of any of them failed, or else ok. Null if none has run."),
      runs_total: typed("bigint", "Their finished runs that the ledger remembers."),
      runs_succeeded: typed("bigint", "Those that succeeded."),
    },
    sql: sqlFile("mart_atlas_inventory", {
      endpoints: sqlFile("mart_meta_endpoints"),
      ...sourceSummarySql("any(e.source_ids)"),
    }),
  },
];
