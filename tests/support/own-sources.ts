import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { propose } from "../../apps/cli/add/propose.ts";
import { sourceFileOf } from "../../apps/cli/add/source-file.ts";
import { Visit } from "../../apps/cli/add/visit.ts";
import { readSettings } from "../../libs/base/config/settings.ts";
import { parseFile } from "../../libs/engine/parsing/parse-file.ts";
import { settingPrefix } from "../../libs/engine/registry/registry.ts";
import { etagOf } from "../../libs/feeds/stand-ins/stand-in.ts";
import { createImporter } from "../../libs/own-config.ts";
import { collect, scratchFile, scratchFolder } from "./basics.ts";
import { createFleet } from "./fleet.ts";

/** The source that `moisson add` writes, read back from its file. */
export async function added(address, flags = {}, env = {}, key = "own") {
  const folder = scratchFolder();
  const settings = readSettings({ MOISSON_DATA_DIR: folder, ...env });
  const visit = new Visit(key, address, flags, settings, new AbortController().signal);
  const proposal = await propose(visit, flags, settingPrefix(key)).finally(() => visit.close());
  const code = sourceFileOf(key, proposal, Boolean(flags.public), folder);
  writeFileSync(join(folder, "source.ts"), code);
  return { ...proposal, code, source: await (await createImporter())(join(folder, "source.ts"), (source) => source) };
}

export async function parsed(source, file) {
  const outcomes = await collect(parseFile(source, [], file));
  const of = (type, field) => outcomes.filter((outcome) => outcome.type === type).map((outcome) => outcome[field]);
  return { rows: of("record", "record"), rejects: of("reject", "message"), warnings: of("warning", "message") };
}

/** What `add` makes of a file, and the rows that a load would then write. */
export async function addedAndRead(content, flags = {}, name = "data") {
  const file = scratchFile(name, content);
  const { source, ...proposal } = await added(file.path, flags);
  const types = Object.fromEntries(
    Object.entries(source.table?.columns ?? {}).map(([column, { type }]) => [column, type]),
  );
  return { ...proposal, source, types, key: source.table?.key, ...(await parsed(source, file)) };
}

/** A fleet whose sources keep their own addresses, all of which are on loopback. */
export const fleetWith = (sources, env = {}) =>
  createFleet({
    sources,
    env: {
      ...Object.fromEntries(sources.map(({ key }) => [`${settingPrefix(key)}_URL`, ""])),
      MOISSON_REQUEST_GAP_MS: "0",
      ...env,
    },
  });

export function folderWith(files, folder = scratchFolder()) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** `routes` has, by path, a file or a function that gives `{ status, headers, json }`. It may be changed later. */
export async function startSite(routes) {
  const asked = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    asked.push(`${request.method} ${request.url}`);
    const route = routes[url.pathname];
    if (route === undefined) return response.writeHead(404).end("Not found");
    if (typeof route !== "function") return response.writeHead(200, { etag: etagOf(Buffer.from(route)) }).end(route);
    const query = Object.fromEntries(url.searchParams);
    const { status = 200, headers, json } = route({ url, query, headers: request.headers, body: await text(request) });
    response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(json ?? {}));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, routes, asked };
}

/** A table of the first PxWeb API, which refuses more than four cells at once, in two languages. */
export function pxWebRoutes(state = { updated: "2026-01-01T08:00:00", figure: 7 }) {
  const variables = (language) => [
    {
      code: "Alue",
      text: "Area",
      values: ["091", "049"],
      valueTexts: language === "sv" ? ["Helsingfors", "Esbo"] : ["Helsinki", "Espoo"],
    },
    { code: "Vuosi", text: "Year", values: ["2023", "2024", "2025"], valueTexts: ["2023", "2024", "2025"] },
  ];
  const table =
    (language) =>
    ({ body }) => {
      if (!body) return { json: { title: "Lighthouses", variables: variables(language) } };
      const chosen = variables(language).map(({ code, values, valueTexts }) => {
        const { selection } = JSON.parse(body).query.find((each) => each.code === code);
        const index = selection.filter === "all" ? values : selection.values;
        return [
          code,
          {
            category: {
              index,
              label: Object.fromEntries(index.map((value) => [value, valueTexts[values.indexOf(value)]])),
            },
          },
        ];
      });
      const size = chosen.map(([, { category }]) => category.index.length);
      if (size[0] * size[1] > 4) return { status: 403 };
      const value = Array(size[0] * size[1]).fill(state.figure);
      return {
        json: {
          class: "dataset",
          id: chosen.map(([code]) => code),
          size,
          dimension: Object.fromEntries(chosen),
          value,
        },
      };
    };
  return Object.fromEntries(
    ["en", "sv"].flatMap((language) => [
      [`/api/v1/${language}/Stat/sea`, () => ({ json: [{ id: "lights.px", type: "t", updated: state.updated }] })],
      [`/api/v1/${language}/Stat/sea/lights.px`, table(language)],
    ]),
  );
}
