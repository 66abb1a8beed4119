import type { Context } from "hono";
import type { Child } from "hono/jsx";
import { z } from "zod";
import { DAY_MS, today } from "../../../libs/base/formats/dates.ts";
import { counted, formatNumber } from "../../../libs/base/formats/quantities.ts";
import { renderPage } from "../layout.tsx";
import { Empty, Facts, Heading, OutsideLink, Table, When } from "../parts.tsx";
import { sourcePath, withQuery } from "../paths.ts";
import { NotFound, queryOf } from "../requests.ts";
import { Cards, Pills } from "./cards.tsx";
import { readEndpoints, readSources, type SourceEntry } from "./entries.ts";
import type { RestClient } from "./rest-client.ts";

const Dimension = z.object({
  code: z.string(),
  column_name: z.string(),
  meaning: z.string(),
  value_format: z.string(),
  notes: z.string().nullable(),
  cardinality: z.number().nullable(),
  examples: z.array(z.string()),
});

const View = z.object({ packs: z.enum(["used", "all"]).default("used") });

function freshnessOf({ upstream_updated_at, freshness_days, retires_on }: SourceEntry): Child {
  if (!upstream_updated_at) return <span class="badge">not loaded</span>;
  if (retires_on && retires_on <= today()) return <span class="badge">retired</span>;
  const isFresh = Date.now() - Date.parse(upstream_updated_at) <= freshness_days * DAY_MS;
  return <span class={`badge ${isFresh ? "good" : "warn"}`}>{isFresh ? "fresh" : "older than usual"}</span>;
}

export async function sourcesPage(c: Context, client: RestClient): Promise<Response> {
  const unusedPacks = queryOf(c, View).packs === "all" ? [] : await c.var.packs.unused();
  const leftOut = new Set(unusedPacks.flatMap(({ sourceKeys }) => sourceKeys));
  const all = (await readSources(client)).sort((a, b) => Number(!a.last_success_at) - Number(!b.last_success_at));
  const sources = all.filter(({ source_id }) => !leftOut.has(source_id));
  const rows = sources.map((source) => [
    <>
      <a href={sourcePath(source.source_id)}>{source.name}</a>
      <small>{source.source_id}</small>
    </>,
    source.publisher,
    formatNumber(source.row_count),
    <When time={source.last_success_at} />,
    freshnessOf(source),
  ]);
  return renderPage(
    c,
    { title: "Sources", section: "Data" },
    <>
      <Heading title="Sources" trail={[["Data", "/data"]]}>
        Who publishes each part, and when it was last brought up to date. Loaded sources come first.
      </Heading>
      {rows.length > 0 ? (
        <Table label="Sources" columns={["Source", "Publisher", "Records#", "Last ingest", "Freshness"]} rows={rows} />
      ) : (
        <Empty title="No source is in use yet." />
      )}
      {all.length > sources.length && (
        <p>
          <a href="/data/sources?packs=all">Show {counted(all.length - sources.length, "more source")}</a>, from packs
          that are not in use.
        </p>
      )}
    </>,
  );
}

export async function sourcePage(c: Context, client: RestClient, id: string): Promise<Response> {
  const source = (await readSources(client)).find(({ source_id }) => source_id === id);
  if (!source) throw new NotFound("There is no source with that key. /data/sources lists them.");
  const dimensions = await client.all("api_v1.meta_dimensions", Dimension, { source_id: `eq.${id}`, order: "code" });
  const tables = (await readEndpoints(client)).filter(({ source_ids }) => source_ids.includes(id));
  const facts = {
    Key: <code>{id}</code>,
    Publisher: <OutsideLink href={source.publisher_url}>{source.publisher}</OutsideLink>,
    Licence: <OutsideLink href={source.license_url}>{source.license}</OutsideLink>,
    "Publisher's table": source.upstream_table,
    Records: formatNumber(source.row_count),
    Freshness: freshnessOf(source),
    "Last ingest": <When time={source.last_success_at} />,
    "Newest version loaded": source.upstream_updated_at?.slice(0, 10),
    "News expected within": `${formatNumber(source.freshness_days)} days`,
    "Usual schedule (UTC)": <code>{source.schedule}</code>,
    Retires: source.retires_on,
  };
  const rows = dimensions.map(({ code, column_name, meaning, value_format, notes, cardinality, examples }) => [
    <>
      <code>{column_name}</code>
      <small>{code}</small>
    </>,
    `${meaning}: ${value_format}. ${notes ?? ""}`,
    cardinality !== null && formatNumber(cardinality),
    examples.join(", "),
  ]);
  return renderPage(
    c,
    { title: source.name, section: "Data" },
    <>
      <Heading
        title={source.name}
        trail={[
          ["Data", "/data"],
          ["Sources", "/data/sources"],
        ]}
      >
        {source.description}
      </Heading>
      <div class="card tiles">
        <Facts facts={facts} />
        <Pills tags={source.tags} />
      </div>
      {source.questions.length > 0 && (
        <>
          <h2>What it answers</h2>
          <ul>
            {source.questions.map((question) => (
              <li>{question}</li>
            ))}
          </ul>
        </>
      )}
      {rows.length > 0 && (
        <>
          <h2>Dimensions</h2>
          <Table label="Dimensions" columns={["Column", "Meaning", "Values#", "Examples"]} rows={rows} />
        </>
      )}
      <h2>{source.raw_table ? "Its tables, and those derived from it" : "Its documents"}</h2>
      {source.row_count === 0 && (
        <Empty title="It is not loaded here.">
          An operator can load it with <code>moisson sync {id}</code>.
        </Empty>
      )}
      {source.row_count > 0 && !source.raw_table && (
        <a href={withQuery("/search", { tag: `source:${id}` })}>Search them</a>
      )}
      {tables.length > 0 && <Cards endpoints={tables} />}
    </>,
  );
}
