import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fieldsOf } from "./json-fields.ts";

function usageOf(name, help) {
  const places = /^Usage: .*/.exec(help)[0].match(/<.*?>|\[(?!options|command).*?\]/g) ?? [];
  const required = places.filter((place) => place.startsWith("<")).length;
  const counts = Array.from({ length: places.length - required + 1 }, (_, more) => required + more);
  const flags = help.split(/\n(?= {2}-)/).slice(1);
  return [
    ...counts.map((count) => `${name} takes ${count}`),
    ...(places.at(-1)?.includes("...") ? [`${name} takes many`] : []),
    ...flags.flatMap((text) => {
      const [, spellings, value] = /^ {2}((?:-\w, )?--[\w-]+)( [<[]\S+)?/.exec(text);
      const choices = /\(choices:([^)]*)/.exec(text)?.[1].match(/"[^"]*"/g) ?? [];
      const forms = value ? [" VALUE", ...(value.includes("...") ? [" VALUE..."] : [])] : [""];
      return spellings
        .split(", ")
        .flatMap((flag) =>
          [...forms, ...choices.map((choice) => ` ${choice}`)].map((form) => `${name} ${flag}${form}`),
        );
    }),
  ];
}

/** Commands, how many arguments they take, and their flags, as `--help` gives them. */
export async function commandsOf(user) {
  const help = await user.run("--help");
  const names = [...help.matchAll(/^ {2}(?!moisson |help )([a-z][\w-]*) /gm)].map(([, name]) => name);
  const usages = names.map(async (name) => usageOf(`command ${name}`, await user.run(name, "--help")));
  return [...usageOf("command moisson", help), ...(await Promise.all(usages)).flat()];
}

export async function sourcesOf(user) {
  const sources = await user.json("sources");
  return [
    // A table's columns are the source's own, and not fields of this output.
    ...fieldsOf(
      "json sources",
      sources.map((source) => ({ ...source, ...(source.table && { table: { ...source.table, columns: {} } }) })),
    ),
    ...sources.flatMap(({ key, subSources, table }) => [
      `source ${key}`,
      ...subSources.map((sub) => `source ${key} has ${sub.key}`),
      ...Object.entries(table?.columns ?? {}).map(([name, { type }]) => `source ${key} column ${name}: ${type}`),
    ]),
  ];
}

/** Loads the database on the way. */
export async function loadingOutputsOf(user, publishers) {
  return [
    ...fieldsOf("json sync --dry-run", await user.json("sync", "cass", "--dry-run")),
    ...fieldsOf("json sync", await user.json("sync", ...publishers.keys)),
    ...fieldsOf("json backfill --wait", await user.json("backfill", "legi", "--wait")),
  ];
}

export async function readingOutputsOf(user, publishers) {
  const outputs = {
    status: ["status"],
    rejects: ["rejects"],
    search: ["search", "dragon"],
    "search --discover": ["search", "--discover", "court"],
    "get (decision)": ["get", publishers.idOf("cass", 1)],
    "get (article)": ["get", "article L. 1 du code des choses imaginaires", "--at", "2022-06-01"],
    sql: ["sql", "select 1 as one"],
  };
  await writeFile(join(user.folder, "decision.xml"), publishers.decisionFile("cass", 1).content);
  const facts = await Promise.all([
    ...Object.entries(outputs).map(async ([name, args]) => fieldsOf(`json ${name}`, await user.json(...args))),
    user.jsonLines("parse", "cass", "decision.xml").then((lines) => fieldsOf("json parse", lines)),
  ]);
  return facts.flat();
}

/** These change what is stored, so they come last. */
export async function mendingOutputsOf(user, publishers) {
  const retried = await user.json("rejects", "cass", "--retry");
  const all = await user.jsonLines("export");
  publishers.publishNews();
  await user.run("sync", "cass");
  const changes = await user.jsonLines("export", "--since", all.at(-1).token);
  return [
    ...fieldsOf("json rejects --retry", retried),
    ...[...all, ...changes].flatMap((line) => fieldsOf(`json export (${line.type})`, line)),
    ...fieldsOf("json backfill", await user.json("backfill", "cnil")),
  ];
}
