import { migrate } from "../../libs/base/db/migrate.ts";
import { openSession } from "../../libs/base/db/pool.ts";
import { migrateQueueTables } from "../../libs/engine/queue/queues.ts";
import { findOnPath, startPostgres, startRedis, systemPostgres, withDatabaseName } from "../../tools/chaos/servers.ts";

async function startWithTemplate(binaries) {
  const server = await startPostgres(binaries);
  const session = await openSession(server.url);
  await session.query("create database migrated");
  // The suite logs in tens of thousands of times, and checking a SCRAM hash is a third of what each login costs.
  await session.query(`set password_encryption = md5; alter role moisson password '${new URL(server.url).password}'`);
  await session.end();
  await migrate(withDatabaseName(server.url, "migrated"));
  await migrateQueueTables(withDatabaseName(server.url, "migrated"));
  return server;
}

// The PostgreSQL backend runs on the embedded version. The Redis backend runs on the system's, where there is one.
export default async function setup(project) {
  const redis = findOnPath("redis-server") && (await startRedis());
  const embedded = await startWithTemplate();
  const system = redis && systemPostgres() && (await startWithTemplate(systemPostgres()));
  project.provide("servers", {
    postgres: { databaseUrl: embedded.url },
    redis: redis ? { databaseUrl: (system || embedded).url, redisUrl: redis.url } : null,
  });
  return () => Promise.all([redis, embedded, system].filter(Boolean).map((server) => server.stop()));
}
