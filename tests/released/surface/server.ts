import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { fieldsOf } from "./json-fields.ts";

const TABLE = "coverage_gap_barnefattigdom";
const PAGES = `
  / /healthz /readyz /metrics /queues /queues/ /queues/api/queues /search?q=dragon /doc/:document
  /data /data/ /data/sources /data/sources/ssb-08764 /data/${TABLE} /data/${TABLE}/spec /data/${TABLE}/csv
  /map /coverage-gap/barnefattigdom /kommuner /kommuner/:kommune
  /sources/cass /sources/cass/units /sources/cass/backfill /sources/cnil/deletions
  /sources/cass/rejects /sources/cass/rejects/:reject /sources/cass/rejects/:reject/bytes /api/`;
const JSON_PAGES = ["/healthz", "/readyz", "/api/no_such_table"];
const ACTIONS = ["pause", "resume", "retry", "approve", "discard", "skip", "backfill", "refresh"];

async function pagesOf(origin, examples) {
  const facts = [];
  for (const route of PAGES.trim().split(/\s+/)) {
    const reply = await fetch(origin + route.replace(/:(\w+)/, (_, name) => examples[name]));
    await reply.arrayBuffer();
    if (reply.ok) facts.push(`route GET ${route}: ${reply.headers.get("content-type").split(";")[0]}`);
  }
  for (const route of JSON_PAGES) facts.push(...fieldsOf(`json ${route} `, await (await fetch(origin + route)).json()));
  return facts;
}

async function restOf(origin) {
  const facts = [];
  for (const profile of ["api_v1", "marts", "raw"]) {
    const get = (path) => fetch(`${origin}/api/${path}`, { headers: { "accept-profile": profile } });
    const { paths = {} } = await (await get("")).json();
    for (const table of Object.keys(paths).flatMap((path) => path.slice(1) || [])) {
      const reply = await get(`${table}?limit=1`);
      const rows = await reply.json();
      // The types are those of the SQL columns.
      if (reply.ok)
        facts.push(...["", ...Object.keys(rows[0] ?? {})].map((name) => `rest ${profile}/${table} ${name}`));
    }
  }
  return facts.map((fact) => fact.trim());
}

async function metricsOf(origin) {
  const text = await (await fetch(`${origin}/metrics`)).text();
  return [
    ...[...text.matchAll(/^# TYPE (\w+) (\w+)/gm)].map(([, name, type]) => `metric ${name}: ${type}`),
    ...[...text.matchAll(/^(\w+)\{(.*)\}/gm)].flatMap(([, name, labels]) =>
      [...labels.matchAll(/(\w+)="([^"]*)"/g)].map(
        ([, label, value]) => `metric ${name} ${label}${label === "source" ? "" : `=${value}`}`,
      ),
    ),
  ];
}

function argumentsOf(path, { type, enum: choices = [], anyOf = [], items, properties = {}, required = [] }) {
  return [
    ...[type ?? []].flat().map((each) => `${path}: ${each}`),
    ...choices.map((choice) => `${path} = ${choice}`),
    ...anyOf.flatMap((schema) => argumentsOf(path, schema)),
    ...(items ? argumentsOf(`${path}[]`, items) : []),
    ...Object.entries(properties).flatMap(([name, schema]) => [
      ...(required.includes(name) ? [] : [`${path}.${name}?`]),
      ...argumentsOf(`${path}.${name}`, schema),
    ]),
  ];
}

async function toolsOf(origin, { document }) {
  const inFrance = { language: "fr", tags: { jurisdiction: "fr" } };
  const calls = [
    ["search", { ...inFrance, query: "dragon" }],
    ["search", { ...inFrance, discover: "court" }],
    ["get_document", { language: "fr", reference: document }],
    ["browse_structure", { ...inFrance, depth: 3 }],
    ["safety_guidelines", { category: "jurisdiction", jurisdiction: "fr" }],
    [
      "quality_check",
      { model: "test", mode: "research", documents_cited: [document, "fr.nothing"], response_contains_flattery: true },
    ],
  ];
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StreamableHTTPClientTransport(new URL("/mcp", origin)));
  try {
    const { tools } = await client.listTools();
    const facts = tools.flatMap(({ name, inputSchema }) => argumentsOf(`mcp ${name} arguments`, inputSchema));
    for (const [name, input] of calls) {
      const { isError, content, structuredContent = null } = await client.callTool({ name, arguments: input });
      if (isError) throw new Error(`The tool ${name} refuses ${JSON.stringify(input)}: ${content[0].text}`);
      facts.push(...fieldsOf(`mcp ${name} result`, structuredContent));
    }
    return facts;
  } finally {
    await client.close();
  }
}

/** An action that refuses the empty form is there all the same. No worker runs, so none is carried further. */
async function actionsOf(origin) {
  const facts = [];
  for (const action of ACTIONS) {
    const reply = await fetch(`${origin}/sources/legi/${action}`, { method: "POST", redirect: "manual" });
    await reply.arrayBuffer();
    if ([303, 400, 409].includes(reply.status)) facts.push(`route POST /sources/:key/${action}`);
  }
  return facts;
}

/** Routes, REST, metrics and MCP, as a client meets them. */
export async function serverOf(user, publishers) {
  const [examples] = await user.sql(
    `select $1::text as document,
       (select min(id) from ingest.rejects) as reject,
       (select min(kommune_nr) from api_v1.${TABLE}) as kommune`,
    [publishers.idOf("cass", 1)],
  );
  const server = user.launch(["serve"]);
  const { origin } = new URL(/http\S+/.exec(await server.firstLine())[0]);
  const facts = [];
  for (const read of [pagesOf, restOf, metricsOf, toolsOf, actionsOf]) facts.push(...(await read(origin, examples)));
  await server.stop();
  return facts;
}
