import { Command, Option } from "commander";
import { packageVersion } from "../../libs/base/config/package-root.ts";

const FROM = "a mirror's URL, a folder or one file, named as the publisher names it";
const JSON_HELP = "print the result as JSON";

/** A command's code is loaded only when it runs, which keeps `--help` and `parse` quick. */
function lazy<Name extends string, Args extends unknown[]>(
  load: () => Promise<Record<NoInfer<Name>, (...args: Args) => Promise<void>>>,
  name: Name,
): (...args: Args) => Promise<void> {
  return async (...args) => (await load())[name](...args);
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  moisson ${line}`).join("\n")}`;

export function createProgram(): Command {
  const program = new Command("moisson")
    .description("Keeps a PostgreSQL database in step with public data publishers.")
    .version(packageVersion)
    .exitOverride()
    .showHelpAfterError("Add --help for the usage.")
    .addHelpText(
      "after",
      examples("demo", "add KEY ADDRESS", "sources", "start SOURCE OTHER", "sync SOURCE --from ./archives", "status"),
    )
    .addHelpText(
      "after",
      "\nWith no DATABASE_URL, data lives in an embedded PostgreSQL in ./.moisson (MOISSON_DATA_DIR).",
    );
  const roles = () => import("./commands/roles.ts");
  const loading = () => import("./commands/sync.ts");
  const reading = () => import("./commands/read.ts");
  const ownSources = () => import("./commands/own-sources.ts");
  const repairs = () => import("./commands/repairs.ts");

  program.commandsGroup("Run:");
  program
    .command("demo")
    .description("run the real pipeline on fictitious documents from a local publisher")
    .option("--once", "load once, print the status and exit")
    .option("--own", "read your configuration, and run the demos of its packs too")
    .action(lazy(() => import("./commands/demo.ts"), "demo"));
  program
    .command("start")
    .description("run the scheduler, the workers and the server together")
    .argument("[source...]", "sources to refresh now and on schedule (default: MOISSON_SOURCES)")
    .action(lazy(roles, "start"));
  program
    .command("scheduler")
    .description("keep one cron schedule per enabled source")
    .argument("[source...]", "sources to schedule (default: MOISSON_SOURCES)")
    .action(lazy(roles, "scheduler"));
  program.command("worker").description("take plan, download, diff and derive jobs").action(lazy(roles, "worker"));
  program
    .command("serve")
    .description("serve the console, the public pages, REST and MCP")
    .action(lazy(roles, "serve"));

  program
    .command("mcp")
    .description("serve the corpus to an MCP client on standard input and output")
    .action(lazy(() => import("./commands/mcp.ts"), "mcp"));

  program.commandsGroup("Read:");
  program
    .command("search")
    .description("search the corpus, or list its newest documents")
    .argument("[query...]", 'words or a question, "a phrase", or, -excluded')
    .option(
      "--tag <key=value>",
      "filter by a tag, kind, source or jurisdiction: v, a|b, !=v, * or !* (repeatable)",
      collect,
    )
    .option("--edge <kind=target>", "keep what links to ids or references, joined by | or & (repeatable)", collect)
    .option("--at <day>", "keep what applied on that day, as YYYY-MM-DD")
    .option("--since <day>", "earliest date")
    .option("--until <day>", "latest date, included")
    .option("--discover <key>", "count the matches by a tag, by * or by edge_kinds")
    .option("--no-synonyms", "search for the typed words only")
    .option("--language <code>", "language of the documents (default: the commonest in the corpus, or the source's)")
    .option("--limit <count>", "hits per page, up to 100 (default: 20)")
    .option("--offset <count>", "hits to pass over")
    .option("--json", JSON_HELP)
    .addHelpText(
      "after",
      examples(
        'search "lease damages -commercial" --tag kind=decision',
        'search --edge "cites=REFERENCE" --since 2020-01-01',
        "search lease --discover source",
      ),
    )
    .action(lazy(reading, "search"));
  program
    .command("get")
    .description("open a document by its id or a citation")
    .argument("<reference...>", "an id, or a reference that a jurisdiction reads: an article, a statute, a case number")
    .option("--at <day>", "the version in force on that day, as YYYY-MM-DD")
    .option("--highlight <words>", "only the blocks that match, and their neighbours")
    .option("--blocks <range>", "only these blocks, such as 30-50")
    .option("--language <code>", "the translation to prefer (default: the usual language of the first jurisdiction)")
    .option("--json", JSON_HELP)
    .addHelpText("after", examples('get "REFERENCE" --at 2016-01-01', "get ID --highlight evidence"))
    .action(lazy(reading, "get"));

  program
    .command("cite")
    .description("check each citation of a brief or of a model's answer against the loaded sources")
    .argument("<file>", "plain text, Markdown, HTML, .docx or .odt, or - for standard input")
    .option("--at <day>", "the day on which the law should be in force, as YYYY-MM-DD (default: today)")
    .option("--language <code>", "the translation to prefer (default: the usual language of the first jurisdiction)")
    .option("--json", JSON_HELP)
    .addHelpText("after", examples("cite brief.docx", "cite - --at 2016-01-01 < answer.md"))
    .action(lazy(() => import("./commands/cite.ts"), "cite"));

  program
    .command("export")
    .description("stream documents with their edges, and deletions, as JSON lines, then the next token")
    .option("--source <key...>", "only these sources (default: all that are public)")
    .option("--since <token>", "only what has changed since the export that gave this token")
    .addHelpText(
      "after",
      examples("export --source SOURCE OTHER > all.jsonl", 'export --source SOURCE OTHER --since "$TOKEN"'),
    )
    .action(lazy(() => import("./commands/export.ts"), "exportChanges"));

  program.commandsGroup("Load:");
  program
    .command("sync")
    .description("refresh sources once, then exit")
    .argument("<source...>", "sources to refresh")
    .option("--from <place>", FROM)
    .option("--dry-run", "report what would be inserted, changed, deleted and rejected, and write nothing")
    .option("--json", JSON_HELP)
    .addHelpText("after", examples("sync SOURCE OTHER", "sync SOURCE --from https://mirror.example/archives/"))
    .action(lazy(loading, "sync"));
  program
    .command("backfill")
    .description("read past units again, leaving the cursor alone")
    .argument("<source>", "the source")
    .option("--since <day>", "first day to cover, as YYYY-MM-DD")
    .option("--until <day>", "last day to cover, included")
    .option("--unit <key>", "only this unit, such as an archive's name")
    .option("--wait", "wait for the end, and do the work here if no worker is running")
    .option("--from <place>", `${FROM} (implies --wait)`)
    .option("--json", JSON_HELP)
    .addHelpText("after", examples("backfill SOURCE --wait", "backfill SOURCE --since 2026-01-01 --until 2026-01-31"))
    .action(lazy(loading, "backfill"));
  program
    .command("parse")
    .description("print a file's records as JSON lines, with no database")
    .argument("<source>", "the source whose format the file has")
    .argument("<file>", "an archive, or one file out of it")
    .action(lazy(() => import("./commands/parse.ts"), "parse"));

  program.commandsGroup("Add a source:");
  program
    .command("add")
    .description("look at a file, a folder or an API, and write a source for it")
    .argument("<key>", "its key, such as locks")
    .argument("<address>", "an http(s) or s3:// address, or the path of a file or a folder")
    .option("--public", "serve it to all, by REST, the catalogue and search (default: private)")
    .option("--key <column...>", "the columns that tell its rows apart (default: a guess)")
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--documents", "load it into the corpus, to be searched, instead of a table")
    .option("--records <path>", "where the records are, such as data.items or catalogue/item")
    .option("--files <pattern...>", 'which files of a folder or a zip, such as "*.csv"')
    .option("--resource <title>", "which of a dataset's files; * stands for anything")
    .option("--encoding <name>", "a code page other than Windows-1252")
    .option("--language <code>", "of documents, or of a PxWeb table's labels")
    .option("--header", "the first row is a header, although it looks like data")
    .option("--no-header", "the first row is data")
    .option("--key-header <name>", "the header that takes MOISSON_<KEY>_API_KEY (default: X-API-Key)")
    .option("--login <address>", "where client credentials get a token")
    .addHelpText(
      "after",
      examples(
        "add locks https://example.org/locks.csv",
        "add sales ./exports/ --key shop day",
        "add minutes ./minutes --documents",
      ),
    )
    .action(lazy(() => import("./commands/add.ts"), "add"));
  program
    .command("new-source")
    .description("write a working definition, a fixture and a page for a new source")
    .argument("<key>", "its key, such as harbour-notices")
    .addOption(
      new Option("--feed <kind>", "how it is published")
        .choices(["csv", "archives", "api", "pxweb"])
        .makeOptionMandatory(),
    )
    .option("--jurisdiction <code>", "the territory that starts its ids; zz is none", "zz")
    .action(lazy(ownSources, "newSource"));
  program
    .command("check")
    .description("run the contract test on your own sources' fixtures")
    .argument("[source...]", "sources to check (default: all that have a folder)")
    .option("--update", "write each expected.json instead of comparing with it")
    .action(lazy(ownSources, "check"));

  program.commandsGroup("Give access:");
  const tokens = () => import("./commands/tokens.ts");
  const token = program.command("token").description("make, list and revoke the tokens with which clients read");
  token
    .command("create")
    .description("make a read token, and print it once")
    .argument("<name>", "whose it is, such as reports")
    .option("--source <key...>", "private sources that it may read too (default: none)")
    .addOption(new Option("--all-sources", "let it read every private source, also later ones").conflicts("source"))
    .option("--days <count>", "let it expire after that many days (default: never)")
    .option("--json", JSON_HELP)
    .addHelpText("after", examples("token create reports", "token create finance --source SOURCE --days 90"))
    .action(lazy(tokens, "create"));
  token
    .command("list")
    .description("list the tokens, without their secrets")
    .option("--json", JSON_HELP)
    .action(lazy(tokens, "list"));
  token
    .command("revoke")
    .description("end a token at once")
    .argument("<name>", "its name")
    .action(lazy(tokens, "revoke"));

  program.commandsGroup("Inspect:");
  program
    .command("status")
    .description("show what is loaded, late, stuck or set aside, and what to do")
    .argument("[source...]", "sources to show (default: those that have run)")
    .option("--check", "exit 1 if a source is stuck or stale")
    .option("--json", JSON_HELP)
    .action(lazy(() => import("./commands/status.ts"), "status"));
  program
    .command("verify")
    .description("compare the stored rows with what the publisher offers now; exit 1 if they differ")
    .argument("<source>", "the source")
    .option("--from <place>", FROM)
    .option("--since <day>", "first day to cover, as YYYY-MM-DD")
    .option("--until <day>", "last day to cover, included")
    .option("--repair", "mend what differs, under the usual guard on deletions")
    .option("--json", JSON_HELP)
    .addHelpText("after", examples("verify SOURCE", "verify SOURCE --since 2026-01-01 --repair"))
    .action(lazy(() => import("./commands/verify.ts"), "verify"));
  program
    .command("sources")
    .description("list the sources")
    .option("--json", JSON_HELP)
    .action(lazy(() => import("./commands/sources.ts"), "sources"));
  program
    .command("sql")
    .description("run SQL from the argument, from standard input or at a prompt")
    .argument("[query]", "the SQL")
    .option("--json", JSON_HELP)
    .option("--url", "print the embedded database's address and keep it running until Ctrl-C")
    .addHelpText(
      "after",
      examples(`sql "select id, title from corpus.documents where content_fts @@ corpus.query('en', 'lease') limit 5"`),
    )
    .action(lazy(() => import("./commands/sql.ts"), "sql"));
  program
    .command("probe")
    .description("ask publishers for their lists and parse a small sample, writing nothing")
    .argument("[source...]", "sources to probe (default: MOISSON_SOURCES, or else all)")
    .option("--time-limit <seconds>", "how long each source may take (default: 120)")
    .option("--json", JSON_HELP)
    .addHelpText("after", examples("probe SOURCE OTHER", "probe --json > report.json"))
    .action(lazy(() => import("./commands/probe.ts"), "probe"));
  program
    .command("doctor")
    .description("check settings, database, Redis, disk and credentials")
    .action(lazy(() => import("./commands/doctor.ts"), "doctor"));

  program.commandsGroup("Mend:");
  program
    .command("rejects")
    .description("list the records that were set aside")
    .argument("[source...]", "sources to cover (default: all)")
    .option("--retry", "parse them again with the current parser")
    .option("--show <id>", "print one reject's bytes")
    .option("--limit <count>", "how many to list", "100")
    .option("--json", JSON_HELP)
    .action(lazy(repairs, "rejects"));
  program
    .command("approve")
    .description("carry out a source's held deletions")
    .argument("<source>", "the source")
    .option("--discard", "drop them instead, and keep the records")
    .action(lazy(repairs, "approve"));
  program
    .command("skip")
    .description("step over a unit that the publisher broke for good")
    .argument("<source>", "the source")
    .argument("<unit>", "the unit's name, as `status` shows it")
    .action(lazy(repairs, "skip"));
  program
    .command("cancel")
    .description("end a source's runs, backfills and verifications; what they have written stays")
    .argument("<source>", "the source")
    .action(lazy(repairs, "cancel"));
  program
    .command("reindex")
    .description("rebuild search terms and citations from the stored texts, with no download")
    .argument("[source...]", "only these sources (default: all)")
    .option("--all", "also the records that are up to date")
    .option("--json", JSON_HELP)
    .addHelpText("after", examples("reindex", "reindex SOURCE --all"))
    .action(lazy(() => import("./commands/reindex.ts"), "reindex"));
  program
    .command("reset")
    .description("delete a source's records and forget it, so that the next sync loads it from nothing")
    .argument("<source>", "the source")
    .option("--yes", "confirm the deletion")
    .action(lazy(repairs, "reset"));
  program
    .command("pause")
    .description("keep the fleet from beginning anything new for a source")
    .argument("<source>", "the source")
    .action(lazy(repairs, "pause"));
  program
    .command("resume")
    .description("end a pause")
    .argument("<source>", "the source")
    .action(lazy(repairs, "resume"));
  program
    .command("migrate")
    .description("create or upgrade the tables (other commands do it too)")
    .action(lazy(repairs, "migrate"));
  return program;
}
