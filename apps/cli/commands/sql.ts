import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import pg from "pg";
import { openSession } from "../../../libs/base/db/pool.ts";
import { PermanentError, UsageError } from "../../../libs/base/errors/errors.ts";
import { messageOf } from "../../../libs/base/errors/message.ts";
import { printable } from "../../../libs/base/log/redact.ts";
import { unlessInterrupted, untilInterrupted } from "../support/interruption.ts";
import { formatTable, print, printJson } from "../support/output.ts";
import { readSetup, withReadingEngine } from "../support/session.ts";

/** Values as PostgreSQL writes them. */
const AS_TEXT = { getTypeParser: () => (value: string) => value } as pg.CustomTypesConfig;

function explain(error: unknown): unknown {
  if (!(error instanceof pg.DatabaseError)) return error;
  const place = error.position ? ` at character ${error.position}` : "";
  return new PermanentError(`${error.message}${place}. ${error.hint ?? "The tables are described in docs/corpus.md."}`);
}

async function execute(session: pg.Client, query: string, json: boolean): Promise<void> {
  const answer = await (json
    ? session.query(query)
    : session.query({ text: query, rowMode: "array", types: AS_TEXT })
  ).catch((error) => {
    throw explain(error);
  });
  // Several statements give several results.
  const results = [answer].flat() as pg.QueryResult[];
  if (json) return printJson(results.at(-1)?.rows);
  for (const { fields, rows, command, rowCount } of results) {
    await print(
      fields.length > 0
        ? formatTable(
            fields.map(({ name }) => name),
            rows,
          )
        : `${command ?? ""} ${rowCount ?? ""}`.trim(),
    );
  }
}

async function prompt(session: pg.Client, json: boolean): Promise<void> {
  process.stderr.write("End a statement with ; and leave with Ctrl-D.\n");
  const lines = createInterface({ input: process.stdin, output: process.stderr, prompt: "moisson> " });
  let statement = "";
  lines.prompt();
  for await (const line of lines) {
    if (/^(\\q|exit|quit);?$/.test(line.trim())) break;
    statement += `${line}\n`;
    if (line.trimEnd().endsWith(";")) {
      await execute(session, statement, json).catch((error) =>
        process.stderr.write(`${printable(messageOf(error))}\n`),
      );
      statement = "";
    }
    lines.setPrompt(statement.trim() ? "       > " : "moisson> ");
    lines.prompt();
  }
  lines.close();
}

export async function sql(
  query: string | undefined,
  { json = false, url }: { json?: boolean; url?: boolean },
): Promise<void> {
  const setup = await readSetup();
  if (url && setup.settings.databaseUrl)
    throw new UsageError("--url is for the embedded database. Yours is the one in DATABASE_URL.");
  const statements = query ?? (process.stdin.isTTY || url ? undefined : await unlessInterrupted(text(process.stdin)));
  if (statements?.trim() === "")
    throw new UsageError('There is no SQL to run. Give it as in: moisson sql "select count(*) from corpus.documents"');

  await withReadingEngine(setup, async ({ options: { databaseUrl } }) => {
    const session = await openSession(databaseUrl, { keepsServerLimits: true });
    try {
      if (url) await print(databaseUrl).then(untilInterrupted);
      else
        await unlessInterrupted(statements === undefined ? prompt(session, json) : execute(session, statements, json));
    } finally {
      await session.end();
    }
  });
}
