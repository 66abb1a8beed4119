import { deepStrictEqual } from "node:assert";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { PermanentError } from "../../base/errors/errors.ts";
import { messageOf } from "../../base/errors/message.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import { type ParseOutcome, parseFile } from "./parse-file.ts";

const EXPECTED = "expected.json";

async function parseFolder(
  source: Source,
  jurisdictions: Jurisdictions,
  folder: string,
  names: string[],
): Promise<ParseOutcome[]> {
  const outcomes: ParseOutcome[] = [];
  for (const name of names)
    for await (const outcome of parseFile(source, jurisdictions, { path: join(folder, name), name }))
      outcomes.push(outcome);
  return outcomes;
}

/** What a fixture's files parse into, as the text of its `expected.json`. It throws if they break the contract. */
export async function readFixture(source: Source, jurisdictions: Jurisdictions, folder: string): Promise<string> {
  const names = (await readdir(folder).catch(() => []))
    .filter((name) => name !== EXPECTED && !name.startsWith("."))
    .sort();
  if (names.length === 0) throw new PermanentError(`${source.key} has no fixture. Add a made-up file to ${folder}.`);
  const outcomes = await parseFolder(source, jurisdictions, folder, names);
  for (const outcome of outcomes)
    if (outcome.type === "reject")
      throw new PermanentError(`${source.key} rejects its fixture: ${outcome.message}. Mend the parser or the file.`);
  if (!outcomes.some(({ type }) => type === "record"))
    throw new PermanentError(`The fixture of ${source.key} gives no record. Add one to a file in ${folder}.`);
  const text = JSON.stringify(outcomes, null, 2);
  if (text !== JSON.stringify(await parseFolder(source, jurisdictions, folder, names), null, 2))
    throw new PermanentError(
      `${source.key} parses the same bytes into other records each time, so every refresh would rewrite them. ` +
        `Take the clock and chance out of its parser.`,
    );
  // The latest plausible date moves with the calendar.
  return `${text.replace(/ to \d{4}-\d\d-\d\d, so/g, " to …, so").replaceAll(`${folder}/`, "")}\n`;
}

/** It throws unless the fixture parses into `expected.json`. `update` writes that file. Returns the warnings. */
export async function checkFixture(
  source: Source,
  jurisdictions: Jurisdictions,
  fixtureFolder: string,
  { update = false } = {},
): Promise<string[]> {
  const [found, path] = [
    await readFixture(source, jurisdictions, resolve(fixtureFolder)),
    resolve(fixtureFolder, EXPECTED),
  ];
  if (update) await writeFile(path, found);
  try {
    deepStrictEqual(JSON.parse(found), JSON.parse(await readFile(path, "utf8")));
  } catch (cause) {
    throw new PermanentError(
      `${source.key} does not parse its fixture into ${path}. ` +
        `If that is meant, raise parser.version and run \`moisson check ${source.key} --update\`.\n${messageOf(cause)}`,
    );
  }
  return (JSON.parse(found) as ParseOutcome[]).flatMap((outcome) =>
    outcome.type === "warning" ? outcome.message : [],
  );
}
