import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { z } from "zod";
import { UsageError } from "../errors/errors.ts";
import { registerSecret } from "../log/redact.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

const MIB = 2 ** 20;
const MAX_TIMER_MS = 2 ** 31 - 1;
const cores = Math.min(availableParallelism(), 8);

function whole(min: number, max: number = Number.MAX_SAFE_INTEGER): z.ZodType<number> {
  const error =
    max < Number.MAX_SAFE_INTEGER ? `a whole number from ${min} to ${max}` : `a whole number, ${min} or more`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

const milliseconds = whole(1, MAX_TIMER_MS);
const list = z.string().transform((text) => text.split(",").flatMap((item) => item.trim().toLowerCase() || []));
const Network = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);
const networks = list.refine(
  (items) => items.every((item) => Network.safeParse(item).success),
  "IP addresses or ranges, with commas between them, such as 127.0.0.1,10.0.0.0/8",
);
const oneOf = <const T extends string>(...values: T[]): z.ZodType<T> =>
  z.enum(values, { error: `one of ${values.join(", ")}` });

export const httpUrl = z.url({ protocol: /^https?$/, error: "an address that starts with http:// or https://" });

/** Each setting's variable and schema. A schema's error completes the sentence "X must be …". */
export const SETTINGS = {
  databaseUrl: [
    "DATABASE_URL",
    z
      .string()
      .regex(/^postgres(ql)?:\/\//, "like postgres://user:password@host:5432/database")
      .optional(),
  ],
  redisUrl: ["REDIS_URL", z.url({ protocol: /^rediss?$/, error: "like redis://host:6379" }).optional()],
  dataDir: [
    "MOISSON_DATA_DIR",
    z
      .string()
      .default(".moisson")
      .transform((path) => resolve(path)),
  ],
  config: ["MOISSON_CONFIG", z.string().optional()],
  sources: ["MOISSON_SOURCES", list.default([])],
  host: ["HOST", z.string().default("127.0.0.1")],
  port: ["PORT", whole(0, 65_535).default(3000)],
  probePort: ["MOISSON_PROBE_PORT", whole(1, 65_535).optional()],
  adminPassword: ["MOISSON_ADMIN_PASSWORD", z.string().optional()],
  isPublic: [
    "MOISSON_PUBLIC",
    oneOf("on", "off")
      .default("on")
      .transform((value) => value === "on"),
  ],
  trustedProxies: ["MOISSON_TRUSTED_PROXIES", networks.default([])],
  // Enough to page through the largest shipped table, of 1.17 million rows, 100 at a time.
  clientRequestsPerMinute: ["MOISSON_CLIENT_REQUESTS_PER_MINUTE", whole(1).default(12_000)],
  clientConcurrency: ["MOISSON_CLIENT_CONCURRENCY", whole(1).default(32)],
  allowedHosts: ["MOISSON_ALLOWED_HOSTS", list.default([])],
  publicUrl: ["MOISSON_PUBLIC_URL", httpUrl.optional()],
  readTimeoutMs: ["MOISSON_READ_TIMEOUT_MS", milliseconds.default(10_000)],
  apiMaxRows: ["MOISSON_API_MAX_ROWS", whole(1, 1_000_000).default(10_000)],
  logLevel: ["MOISSON_LOG_LEVEL", oneOf("debug", "info", "warn", "error", "silent").default("info")],
  logFormat: ["MOISSON_LOG_FORMAT", oneOf("text", "json").default("text")],
  queuePrefix: [
    "MOISSON_QUEUE_PREFIX",
    z
      .string()
      .regex(/^[\w{}-]+$/, "letters, digits, _ or -")
      .default("bull"),
  ],
  cacheMaxBytes: ["MOISSON_CACHE_MAX_BYTES", whole(0).default(5 * 1024 * MIB)],
  cacheUrl: [
    "MOISSON_CACHE_URL",
    z
      .string()
      .regex(/^s3:\/\/[a-z0-9][a-z0-9.-]{2,62}(?:\/[\w./-]{0,500})?$/, "like s3://bucket/prefix")
      .optional(),
  ],
  processes: ["MOISSON_PROCESSES", whole(1, 32).default(cores)],
  shards: ["MOISSON_SHARDS", whole(1, 32).default(Math.max(cores, 2))],
  largeSnapshotBytes: ["MOISSON_LARGE_SNAPSHOT_BYTES", whole(1).default(8 * MIB)],
  largeDeltaBytes: ["MOISSON_LARGE_DELTA_BYTES", whole(1).default(64 * MIB)],
  batchRows: ["MOISSON_BATCH_ROWS", whole(1, 50_000).default(1_000)],
  batchBytes: ["MOISSON_BATCH_BYTES", whole(1, 256 * MIB).default(4 * MIB)],
  recordBudgetMs: ["MOISSON_RECORD_BUDGET_MS", milliseconds.default(10_000)],
  maxAttempts: ["MOISSON_MAX_ATTEMPTS", whole(1, 1_000).default(5)],
  retryDelayMs: ["MOISSON_RETRY_DELAY_MS", milliseconds.default(60_000)],
  jobLockMs: ["MOISSON_JOB_LOCK_MS", whole(100, MAX_TIMER_MS).default(30_000)],
  sweepMs: ["MOISSON_SWEEP_MS", milliseconds.default(5_000)],
  graceMs: ["MOISSON_GRACE_MS", milliseconds.default(20_000)],
  requestGapMs: ["MOISSON_REQUEST_GAP_MS", whole(0, MAX_TIMER_MS).optional()],
  userAgent: [
    "MOISSON_USER_AGENT",
    z
      .string()
      .regex(/^[ -~]{1,300}$/, "one line of up to 300 ASCII characters")
      .optional(),
  ],
  httpSilenceMs: ["MOISSON_HTTP_SILENCE_MS", milliseconds.default(60_000)],
  requestDeadlineMs: ["MOISSON_REQUEST_DEADLINE_MS", milliseconds.default(120_000)],
  downloadDeadlineMs: ["MOISSON_DOWNLOAD_DEADLINE_MS", milliseconds.default(6 * 3_600_000)],
  retentionDays: ["MOISSON_RETENTION_DAYS", whole(1, 36_500).default(90)],
  webhookUrl: ["MOISSON_WEBHOOK_URL", httpUrl.optional()],
} as const;

export type Settings = { -readonly [Key in keyof typeof SETTINGS]: z.output<(typeof SETTINGS)[Key][1]> } & {
  /** For the settings whose names depend on a source, and for proxies. */
  env: Environment;
};

/** A blank variable counts as unset. The error never repeats the value, which may be a secret. */
export function readVariable<T>(env: Environment, name: string, schema: z.ZodType<T>): T {
  const result = schema.safeParse(env[name]?.trim() || undefined);
  if (!result.success) throw new UsageError(`${name} must be ${result.error.issues[0]?.message}.`);
  return result.data;
}

export function readSettings(env: Environment = process.env): Settings {
  const values = Object.entries(SETTINGS).map(([key, [name, schema]]) => [
    key,
    readVariable<unknown>(env, name, schema),
  ]);
  const settings: Settings = { ...Object.fromEntries(values), env };
  registerSecret(settings.adminPassword);
  registerSecret(settings.webhookUrl);
  return settings;
}
