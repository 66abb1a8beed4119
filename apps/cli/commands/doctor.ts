import { constants, existsSync } from "node:fs";
import { access, statfs } from "node:fs/promises";
import { dirname } from "node:path";
import { SETTINGS } from "../../../libs/base/config/settings.ts";
import { SERVER_LIMITS } from "../../../libs/base/db/connection.ts";
import { connectChecked, isUpToDate } from "../../../libs/base/db/migrate.ts";
import { selectAll, selectOne } from "../../../libs/base/db/pool.ts";
import { MISSING_ROLE_ADVICE, prepareReaderRole } from "../../../libs/base/db/reader-role.ts";
import { messageOf } from "../../../libs/base/errors/message.ts";
import { formatBytes } from "../../../libs/base/formats/quantities.ts";
import { loadRegistry } from "../../../libs/compose.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import { reachDatabase } from "../../../libs/engine/queue/database.ts";
import { inspectRedis } from "../../../libs/engine/queue/readiness.ts";
import {
  requireCredentials,
  settingNamesOf,
  verificationSettingsOf,
} from "../../../libs/engine/registry/source-settings.ts";
import { requirePasswordOffLoopback } from "../../server/guards.ts";
import { printLines } from "../support/output.ts";
import { readSetup, type Setup, sourcesNamed } from "../support/session.ts";

type Finding = [level: "ok" | "warn" | "FAIL", message: string];

const MIN_FREE_BYTES = 1e9;
const MIN_CONNECTIONS = 100;
const MIN_PASSWORD_CHARS = 12;

const enabled = (setup: Setup): Source[] => sourcesNamed(setup, setup.settings.sources);

async function checkSettings(setup: Setup): Promise<Finding[]> {
  const { settings, registry } = setup;
  requirePasswordOffLoopback(settings);
  const known = new Set([
    ...Object.values(SETTINGS).map(([name]) => name),
    ...registry.all.flatMap(settingNamesOf),
    ...registry.all.flatMap(verificationSettingsOf),
  ]);
  const unknown = Object.keys(settings.env).filter((name) => name.startsWith("MOISSON_") && !known.has(name));
  const findings = unknown.map(
    (name): Finding => ["warn", `${name} is not a setting. Check its spelling in docs/operations.md.`],
  );
  if (settings.adminPassword && settings.adminPassword.length < MIN_PASSWORD_CHARS) {
    findings.push(["warn", `MOISSON_ADMIN_PASSWORD is easy to guess. Use ${MIN_PASSWORD_CHARS} characters or more.`]);
  }
  return [
    [
      "ok",
      `scheduled sources: ${
        enabled(setup)
          .map(({ key }) => key)
          .join(", ") || "none (MOISSON_SOURCES)"
      }`,
    ],
    [
      "ok",
      `the server's public sources are open to ${settings.isPublic ? "anyone who reaches it" : "tokens and the password"} (MOISSON_PUBLIC)`,
    ],
    ...findings,
  ];
}

async function checkDatabase({ settings }: Setup): Promise<Finding[]> {
  const database = await reachDatabase(settings);
  const session = await connectChecked(database.url).catch((error) =>
    database.release().then(() => Promise.reject(error)),
  );
  try {
    const facts = await selectOne<
      { version: string; connections: number } & Record<"durable" | "canCreate" | "hasLanguages" | "isReplica", boolean>
    >(
      session,
      `select split_part(current_setting('server_version'), ' ', 1) as version,
         current_setting('max_connections')::int as connections,
         current_setting('fsync') = 'on' as durable,
         pg_is_in_recovery() as "isReplica",
         has_database_privilege(current_database(), 'create')
           and has_database_privilege(current_database(), 'temporary') as "canCreate",
         exists (select from pg_extension where extname = 'plpgsql')
           and exists (select from pg_ts_dict where dictname = 'french_stem') as "hasLanguages"`,
    );
    const limits = await selectAll<{ name: string }>(
      session,
      "select name from pg_settings where name = any($1) and reset_val <> '0' order by name",
      [SERVER_LIMITS],
    );
    const findings: (Finding | false)[] = [
      ["ok", `${settings.databaseUrl ? "" : "embedded "}PostgreSQL ${facts.version}, UTF8`],
      [
        "ok",
        (await isUpToDate(session))
          ? "migrations are applied"
          : "migrations are pending; the next command applies them",
      ],
      facts.hasLanguages
        ? ["ok", "plpgsql and the stemmers are there; no other extension is needed"]
        : ["FAIL", "plpgsql or the french_stem dictionary is missing. Use a standard build of PostgreSQL."],
      limits.length > 0 && [
        "ok",
        `Moisson lifts the server's ${limits.map(({ name }) => name).join(", ")} on its own connections`,
      ],
      facts.isReplica && ["FAIL", "DATABASE_URL names a read-only replica. Point it at the primary."],
      !facts.canCreate && [
        "FAIL",
        "The account cannot create schemas or temporary tables. Run: grant create, temporary on database … to …",
      ],
      (await isUpToDate(session)) &&
        !facts.isReplica &&
        !(await prepareReaderRole(session)) && ["warn", MISSING_ROLE_ADVICE],
      !facts.durable && ["warn", "fsync is off, so a power cut can corrupt the database. Turn it on."],
      facts.connections < MIN_CONNECTIONS && [
        "warn",
        `max_connections is ${facts.connections}. Allow 30 per worker process.`,
      ],
    ];
    return findings.filter((finding) => finding !== false);
  } finally {
    await session.end();
    await database.release();
  }
}

async function checkQueue({ settings }: Setup): Promise<Finding[]> {
  if (!settings.redisUrl) return [["ok", "queues are in PostgreSQL (no REDIS_URL)"]];
  const { evictionPolicy, appendOnly } = await inspectRedis(settings.redisUrl);
  return [
    evictionPolicy === "noeviction"
      ? ["ok", "Redis evicts nothing"]
      : [
          "FAIL",
          `Redis's maxmemory-policy is ${evictionPolicy ?? "unknown"}, which can drop parts of jobs. ` +
            "Set it to noeviction.",
        ],
    appendOnly
      ? ["ok", "Redis has AOF on"]
      : ["warn", "Redis has AOF off, so a restart loses the job history. Set appendonly yes."],
  ];
}

async function checkDisk(setup: Setup): Promise<Finding[]> {
  const { dataDir } = setup.settings;
  let folder = dataDir;
  while (!existsSync(folder)) folder = dirname(folder);
  if (
    !(await access(folder, constants.W_OK).then(
      () => true,
      () => false,
    ))
  ) {
    return [["FAIL", `${folder} cannot be written. Change its owner, or set MOISSON_DATA_DIR.`]];
  }
  const { bavail, bsize } = await statfs(folder);
  const needed = Math.max(
    MIN_FREE_BYTES,
    enabled(setup).reduce((sum, { expectedSize }) => sum + (expectedSize.bytes ?? 0), 0),
  );
  const free = `${formatBytes(bavail * bsize)} free for ${dataDir}`;
  if (bavail * bsize >= needed) return [["ok", free]];
  return [
    ["FAIL", `${free}, and first downloads need ${formatBytes(needed)}. Free some space, or set MOISSON_DATA_DIR.`],
  ];
}

async function checkCredentials(setup: Setup): Promise<Finding[]> {
  const needs = enabled(setup).filter((source) => source.feed.credentials);
  if (needs.length === 0) return [["ok", "no scheduled source needs any"]];
  return needs.map((source): Finding => {
    try {
      requireCredentials(source, setup.settings.env);
      return ["ok", `${source.key} has what it needs`];
    } catch (error) {
      return ["FAIL", messageOf(error)];
    }
  });
}

/** What takes a login to read is rarely meant for everyone. The shipped sources are open data all the same. */
async function checkVisibility({ registry }: Setup): Promise<Finding[]> {
  const shipped = await loadRegistry();
  const open = registry.all.filter(
    ({ key, feed, visibility }) => feed.credentials && !visibility && !shipped.find(key),
  );
  if (open.length === 0) return [["ok", "no source of yours that needs credentials is open by default"]];
  return open.map(({ key }) => [
    "warn",
    `${key} needs credentials, and its data is open to anyone who reaches the server. ` +
      'Give it visibility: "private", or "public" if that is meant.',
  ]);
}

const CHECKS = {
  settings: checkSettings,
  database: checkDatabase,
  queue: checkQueue,
  disk: checkDisk,
  credentials: checkCredentials,
  visibility: checkVisibility,
};

async function report(topic: string, findings: Finding[]): Promise<void> {
  await printLines(findings.map(([level, message]) => `${level.padEnd(4)}  ${topic}: ${message}`));
  if (findings.some(([level]) => level === "FAIL")) process.exitCode = 1;
}

/** Contacts no publisher and migrates nothing. */
export async function doctor(): Promise<void> {
  const failure = (error: unknown): Finding[] => [["FAIL", messageOf(error)]];
  const setup = await readSetup().catch((error) => report("settings", failure(error)));
  if (!setup) return;
  for (const [topic, check] of Object.entries(CHECKS)) await report(topic, await check(setup).catch(failure));
}
