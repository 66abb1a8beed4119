import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { request } from "undici";
import { describe, expect, onTestFinished, test } from "vitest";
import { sendAlerts } from "../../apps/scheduler/alerts.ts";
import { startServer } from "../../apps/server/server.ts";
import { SETTINGS } from "../../libs/base/config/settings.ts";
import { stampOf } from "../../libs/packs/fr/demo/dila-files.ts";
import { findOnPath, startRedis } from "../../tools/chaos/servers.ts";
import { registry, scratchFolder, startStandIn } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { malformed, ruling, rulings } from "../support/decisions.ts";
import { createFleet, onBothBackends } from "../support/fleet.ts";

const daysAgo = (days) => stampOf(new Date(Date.now() - days * 86_400_000));

async function serve(fleet, env) {
  const server = await startServer(fleet.newEngine({ env }));
  onTestFinished(() => server.stop());
  return async (path, options) => {
    const { statusCode, body } = await request(server.url + path, options);
    return { status: statusCode, body: await body.text() };
  };
}

onBothBackends("the server", (backend) => {
  test("serves probes, and every metric that the alert rules use", async () => {
    const fleet = await createFleet({ backend });
    const base = fleet.base("cass", daysAgo(50), [...rulings(1, 2), malformed(ruling(3))]);
    await fleet.sync("cass");
    await fleet.engine.queues.get("derive").add("x", { source: "cass" });
    const get = await serve(fleet);
    expect([(await get("/healthz")).status, (await get("/readyz")).status]).toEqual([200, 200]);

    const { body } = await get("/metrics");
    expect(body.split("\n")).toEqual(
      expect.arrayContaining([
        'moisson_records_total{source="cass",outcome="inserted"} 2',
        'moisson_records_total{source="cass",outcome="rejected"} 1',
        `moisson_unit_bytes_total{source="cass"} ${base.file.length}`,
        'moisson_source_stale{source="cass"} 1',
        'moisson_source_units_waiting{source="cass"} 0',
        'moisson_queue_jobs{queue="derive",state="waiting"} 1',
        "moisson_queue_up 1",
      ]),
    );
    const used = readFileSync("deploy/prometheus/alerts.yml", "utf8").match(/moisson_\w+/g);
    expect(used.filter((name) => !new RegExp(`^${name}[ {]`, "m").test(body))).toEqual([]);
    expect(JSON.parse((await get("/queues/api/queues")).body).queues.map(({ name }) => name)).toContainEqual(
      expect.stringMatching(/^sync-\w+\.diff$/),
    );
  });
});

describe("guards", () => {
  const add = { method: "POST", body: JSON.stringify({ name: "x", data: { source: "cass" }, options: {} }) };
  const json = { "content-type": "application/json" };

  test("the password guards Bull Board and its actions, but not the probes", async () => {
    const fleet = await createFleet();
    const get = await serve(fleet, { MOISSON_ADMIN_PASSWORD: "correct horse" });
    const statuses = (password) => {
      const headers = { ...json, ...(password && { authorization: `Basic ${btoa(`anyone:${password}`)}` }) };
      const replies = [
        get("/queues", { headers }),
        get("/queues/api/queues", { headers }),
        get("/queues/api/queues/plan/add", { ...add, headers }),
        get("/healthz"),
      ];
      return Promise.all(replies.map(async (reply) => (await reply).status));
    };
    expect([await statuses(), await statuses("wrong")]).toEqual(Array(2).fill([401, 401, 401, 200]));
    expect(await fleet.engine.queues.get("plan").count()).toBe(0);
    expect(await statuses("correct horse")).toEqual([200, 200, 200, 200]);
  });

  test("cross-origin writes, foreign hosts and large bodies are refused", async () => {
    const fleet = await createFleet();
    const get = await serve(fleet, { MOISSON_ALLOWED_HOSTS: "moisson.example" });
    const post = async (headers, body = add.body) =>
      (await get("/queues/api/queues/plan/add", { ...add, body, headers: { ...json, ...headers } })).status;
    const refused = [
      { origin: "https://evil.example" },
      { origin: "null" },
      { "sec-fetch-site": "same-site" },
      { host: "evil.example" },
      { host: "localhost.evil.example" },
    ];
    expect(await Promise.all(refused.map((headers) => post(headers)))).toEqual(Array(5).fill(403));
    expect([await post({}, "x".repeat(70_000)), await fleet.engine.queues.get("plan").count()]).toEqual([413, 0]);
    expect(await post({ host: "moisson.example", origin: "https://moisson.example" })).toBe(200);
  });
});

test("a quiet publisher makes its source stale although runs succeed, and the webhook hears each change once", async () => {
  const hook = await startStandIn();
  const heard = [];
  let hookStatus = 500;
  hook.intercept = (incoming, response) =>
    text(incoming).then((body) => response.writeHead(hookStatus).end(void heard.push(JSON.parse(body).health)));
  const fleet = await createFleet({ env: { MOISSON_WEBHOOK_URL: `${hook.origin}/secret-path` } });
  const check = () => sendAlerts(fleet.engine, [registry.get("cass")]);
  fleet.base("cass", daysAgo(46), [ruling(1)]);
  expect((await fleet.sync("cass")).ok).toBe(true);
  expect(await moisson(["status", "--check"], fleet.env)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("Nothing new for 46 days"),
  });

  await expect(check()).rejects.toThrow("MOISSON_WEBHOOK_URL answered HTTP 500");
  hookStatus = 200;
  await Promise.all([check(), check()]);
  fleet.diff("cass", daysAgo(44), [ruling(2)]);
  await fleet.sync("cass");
  await check();
  await check();
  expect(heard).toEqual(["stale", "stale", "healthy"]);
  expect((await moisson(["status", "--check"], fleet.env)).code).toBe(0);
});

test.skipIf(!findOnPath("redis-server"))(
  "doctor and /readyz notice a Redis that evicts, then one that is gone",
  async () => {
    const redis = await startRedis("--maxmemory-policy", "allkeys-lru");
    onTestFinished(() => redis.stop());
    const fleet = await createFleet();
    const env = { ...fleet.env, REDIS_URL: redis.url, MOISSON_SORCES: "cass" };
    expect(await moisson(["doctor"], fleet.env)).toMatchObject({
      code: 0,
      stdout: expect.not.stringMatching(/FAIL|is not a setting/),
    });
    expect(await moisson(["doctor"], env)).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(
        /MOISSON_SORCES is not a setting[\s\S]*FAIL {2}queue: .*allkeys-lru.*Set it to noeviction/,
      ),
    });

    const get = await serve(fleet, env);
    expect((await get("/readyz")).status).toBe(200);
    await redis.stop();
    expect(await get("/readyz")).toEqual({ status: 503, body: '{"ok":false,"database":true,"queue":false}' });
    expect((await get("/metrics")).body).toContain("moisson_queue_up 0");
    expect(await moisson(["sync", "cass"], env)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("Check REDIS_URL"),
    });
  },
);

test.skipIf(!findOnPath("docker-compose"))("the compose file is valid, and only once every password is set", () => {
  const folder = scratchFolder();
  copyFileSync("docker-compose.yml", join(folder, "docker-compose.yml"));
  const passwords = ["POSTGRES_PASSWORD", "REDIS_PASSWORD", "MOISSON_ADMIN_PASSWORD"];
  const complaintWith = (names) => {
    writeFileSync(join(folder, ".env"), names.map((name) => `${name}=x\n`).join(""));
    const { status, stderr } = spawnSync("docker-compose", ["config", "--quiet"], {
      cwd: folder,
      env: { PATH: process.env.PATH },
      encoding: "utf8",
    });
    return status === 0 ? null : stderr;
  };
  expect(complaintWith(passwords)).toBeNull();
  for (const missing of passwords)
    expect(complaintWith(passwords.filter((name) => name !== missing))).toContain("set it in .env");
});

test("every setting and alert is documented", () => {
  const manual = readFileSync("docs/operations.md", "utf8");
  const alerts = readFileSync("deploy/prometheus/alerts.yml", "utf8").match(/(?<=alert: )\w+/g);
  expect(
    [...Object.values(SETTINGS).map(([name]) => name), ...alerts].filter((name) => !manual.includes(`\`${name}\``)),
  ).toEqual([]);
});
