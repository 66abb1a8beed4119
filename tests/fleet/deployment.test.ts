import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { freePort } from "../../libs/base/db/embedded/cluster.ts";
import { askFleet } from "../../libs/engine/operations/operator-actions.ts";
import { findOnPath } from "../../tools/chaos/servers.ts";
import { registry, scratchFolder } from "../support/basics.ts";
import { rulings } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";
import { HAS_KUBERNETES, startKubernetes } from "../support/kubernetes.ts";
import { folderWith } from "../support/own-sources.ts";
import { startProgram } from "../support/programs.ts";
import { serveFleet } from "../support/web.ts";

const SLOWLY = { timeout: 120_000, interval: 500 };

test.skipIf(!HAS_KUBERNETES)(
  "the manifests' pods are admitted under the restricted profile, and the workers grow with their backlog",
  { timeout: 400_000 },
  async () => {
    const { kubectl, serveExternalMetrics } = await startKubernetes();
    const manifests = scratchFolder();
    cpSync("deploy/kubernetes", manifests, { recursive: true });
    const roles = async () =>
      (await kubectl("get pods -o jsonpath={.items[*].metadata.labels.role}")).stdout.split(" ").sort().join(" ");
    await kubectl("create namespace moisson");
    await kubectl("label namespace moisson pod-security.kubernetes.io/enforce=restricted");
    await kubectl(`apply --validate=strict --warnings-as-errors -k ${manifests}`);
    await expect.poll(roles, SLOWLY).toBe("scheduler server worker worker");
    await expect(kubectl("run careless --image=moisson")).rejects.toThrow('violates PodSecurity "restricted');

    const fleet = await createFleet();
    const { get } = await serveFleet(fleet);
    await serveExternalMetrics(
      async (name) => new RegExp(`^${name} (\\d+)$`, "m").exec((await get("/metrics")).body)[1],
    );
    for (const { key } of registry.all.slice(0, 6)) await askFleet(fleet.engine, { source: key, lane: "refresh" });
    const file = join(manifests, "kustomization.yaml");
    writeFileSync(file, readFileSync(file, "utf8").replace("# components:", "components:"));
    await kubectl(`apply --validate=strict --warnings-as-errors -k ${manifests}`);
    await expect.poll(roles, SLOWLY).toBe("scheduler server worker worker worker");
  },
);

const dashboard = JSON.parse(readFileSync("deploy/grafana/dashboard.json", "utf8"));
const targets = dashboard.panels.flatMap((panel) => panel.targets);

async function serveLoadedFleet() {
  const fleet = await createFleet();
  fleet.base("cass", day(1), rulings(1, 2));
  await fleet.sync("cass");
  return serveFleet(fleet);
}

test("each query of the dashboard names a metric that is served", async () => {
  const { body } = await (await serveLoadedFleet()).get("/metrics");
  const variables = dashboard.templating.list.filter(({ type }) => type === "query");
  for (const query of [...targets.map(({ expr }) => expr), ...variables.map((variable) => variable.query)]) {
    const names = query.match(/moisson_\w+/g) ?? ["no metric"];
    expect
      .soft(
        names.filter((name) => !new RegExp(`^${name}[ {]`, "m").test(body)),
        query,
      )
      .toEqual([]);
  }
});

test.skipIf(!findOnPath("prometheus"))(
  "Prometheus answers each of them, with the labels that its legend shows",
  async () => {
    const [{ url }, port] = [await serveLoadedFleet(), await freePort()];
    const scrape = { job_name: "moisson", scrape_interval: "3s", static_configs: [{ targets: [new URL(url).host] }] };
    const folder = folderWith({ "prometheus.yml": JSON.stringify({ scrape_configs: [scrape] }) });
    startProgram(
      "prometheus",
      `--config.file=prometheus.yml --storage.tsdb.path=data --web.listen-address=127.0.0.1:${port}`,
      folder,
    );
    for (const { expr, legendFormat = "" } of targets) {
      const query = expr.replaceAll("$source", "cass").replaceAll("$__rate_interval", "5m");
      const labels = async () => {
        const reply = await fetch(`http://127.0.0.1:${port}/api/v1/query?${new URLSearchParams({ query })}`);
        return Object.keys((await reply.json()).data.result[0].metric).sort();
      };
      await expect
        .poll(labels, { interval: 250, message: query })
        .toEqual((legendFormat.match(/(?<={{)\w+/g) ?? []).sort());
    }
  },
);
