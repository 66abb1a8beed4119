import type { Context } from "hono";
import type { Child } from "hono/jsx";
import { formatNumber } from "../../../libs/base/formats/quantities.ts";
import { renderPage } from "../layout.tsx";
import { Facts, Heading, Table, When } from "../parts.tsx";
import { DIAGRAM_PATH, sourcePath, tablePath, withQuery } from "../paths.ts";
import { Pills } from "./cards.tsx";
import type { Endpoint } from "./entries.ts";
import { apiPath, type RestClient } from "./rest-client.ts";
import { Deprecation } from "./table.tsx";

const linksTo = (names: string[], pathOf: (name: string) => string): Child =>
  names.length > 0 && names.map((name, index) => [index > 0 && ", ", <a href={pathOf(name)}>{name}</a>]);

export async function specPage(c: Context, client: RestClient, table: Endpoint): Promise<Response> {
  const { endpoint, schema_name, table_name } = table;
  const rows = (await client.columns(endpoint)).map(({ name, type, description, isKey }) => [
    <>
      <code>{name}</code> {isKey && <span class="badge">key</span>}
    </>,
    type,
    description,
  ]);
  const facts = {
    Schema: schema_name,
    Rows: table.row_count !== null && formatNumber(table.row_count),
    "Last built": table.built_at && <When time={table.built_at} />,
    Sources: linksTo(table.source_ids, sourcePath),
    "Built from": linksTo(table.inputs, tablePath),
    Diagram: table.inputs.length > 0 && (
      <a href={withQuery(DIAGRAM_PATH, { table: endpoint })}>What it comes from and feeds</a>
    ),
    Tags: <Pills tags={table.tags} />,
  };
  const header = schema_name === "api_v1" ? "" : ` -H "Accept-Profile: ${schema_name}"`;
  return renderPage(
    c,
    { title: `About ${table_name}`, section: "Data" },
    <>
      <Heading
        title={`About ${table_name}`}
        trail={[
          ["Data", "/data"],
          [table_name, tablePath(endpoint)],
        ]}
      >
        {table.description}
      </Heading>
      <Deprecation table={table} />
      <div class="card">
        <Facts facts={facts} />
      </div>
      <h2>Columns</h2>
      <Table label="Columns" columns={["Column", "Type", "Meaning"]} rows={rows} />
      <h2>From a program</h2>
      <pre>{`curl${header} "${new URL(apiPath(endpoint, { limit: 5 }), c.req.url)}"`}</pre>
      <p>
        Filters, order and paging are PostgREST's. <a href="/api/">The OpenAPI document</a> describes them.
      </p>
    </>,
  );
}
