import { execFile } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { promisify } from "node:util";
import { onTestFinished, vi } from "vitest";
import { freePort } from "../../libs/base/db/embedded/cluster.ts";
import { findOnPath } from "../../tools/chaos/servers.ts";
import { folderWith } from "./own-sources.ts";
import { startProgram } from "./programs.ts";

export const HAS_KUBERNETES = ["etcd", "kube-apiserver", "kube-controller-manager", "kubectl"].every(findOnPath);

const METRICS = { group: "external.metrics.k8s.io", version: "v1beta1" };
const METRICS_VERSION = `${METRICS.group}/${METRICS.version}`;

/** A control plane on loopback. It has no node, so pods are admitted and never run. */
export async function startKubernetes() {
  const ports = new Set();
  while (ports.size < 3) ports.add(await freePort());
  const [port, etcd, peer] = ports;
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const folder = folderWith({
    "accounts.key": privateKey.export({ type: "pkcs1", format: "pem" }),
    "tokens.csv": "a-made-up-token,tester,1,system:masters\n",
    kubeconfig: JSON.stringify({
      apiVersion: "v1",
      kind: "Config",
      "current-context": "test",
      clusters: [{ name: "test", cluster: { server: `https://127.0.0.1:${port}`, "insecure-skip-tls-verify": true } }],
      users: [{ name: "test", user: { token: "a-made-up-token" } }],
      contexts: [{ name: "test", context: { cluster: "test", user: "test", namespace: "moisson" } }],
    }),
  });
  function kubectl(args, input = "") {
    const run = promisify(execFile)("kubectl", ["--kubeconfig=kubeconfig", "--cache-dir=cache", ...args.split(" ")], {
      cwd: folder,
      env: { PATH: process.env.PATH },
    });
    run.child.stdin.end(input);
    return run;
  }
  const start = (program, flags) => startProgram(program, flags, folder);
  start(
    "etcd",
    `--data-dir=etcd --unsafe-no-fsync --listen-client-urls=http://127.0.0.1:${etcd}
    --advertise-client-urls=http://127.0.0.1:${etcd} --listen-peer-urls=http://127.0.0.1:${peer}`,
  );
  start(
    "kube-apiserver",
    `--etcd-servers=http://127.0.0.1:${etcd} --bind-address=127.0.0.1 --advertise-address=127.0.0.1 --secure-port=${port}
    --endpoint-reconciler-type=none --cert-dir=certs --token-auth-file=tokens.csv --authorization-mode=RBAC
    --service-account-issuer=https://127.0.0.1 --service-account-key-file=accounts.key
    --service-account-signing-key-file=accounts.key --service-cluster-ip-range=10.0.0.0/24`,
  );
  await vi.waitFor(() => kubectl("get --raw /readyz"), { timeout: 180_000, interval: 1_000 });
  start(
    "kube-controller-manager",
    `--kubeconfig=kubeconfig --secure-port=0 --leader-elect=false --horizontal-pod-autoscaler-sync-period=1s
    --controllers=deployment,replicaset,serviceaccount,horizontalpodautoscaling`,
  );

  /** Stands in for the adapter between Prometheus and the autoscaler. */
  async function serveExternalMetrics(readMetric) {
    const [key, cert] = ["key", "crt"].map((ending) => readFileSync(join(folder, `certs/apiserver.${ending}`)));
    const adapter = createServer({ key, cert }, async ({ url }, response) => {
      const metricName = /\/namespaces\/\w+\/(\w+)/.exec(url)?.[1];
      if (!metricName && !url.startsWith(`/apis/${METRICS_VERSION}`)) return response.writeHead(404).end();
      const items = metricName && [
        { metricName, timestamp: new Date(), value: await readMetric(metricName).catch(() => "0") },
      ];
      const body = items
        ? { kind: "ExternalMetricValueList", apiVersion: METRICS_VERSION, items }
        : { kind: "APIResourceList", apiVersion: "v1", groupVersion: METRICS_VERSION, resources: [] };
      response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(body));
    });
    await once(adapter.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void adapter.close().closeAllConnections());
    await kubectl("create service externalname adapter --external-name=localhost");
    const service = { namespace: "moisson", name: "adapter", port: adapter.address().port };
    await kubectl(
      "apply -f -",
      JSON.stringify({
        apiVersion: "apiregistration.k8s.io/v1",
        kind: "APIService",
        metadata: { name: `${METRICS.version}.${METRICS.group}` },
        spec: { ...METRICS, service, insecureSkipTLSVerify: true, groupPriorityMinimum: 100, versionPriority: 100 },
      }),
    );
  }
  return { kubectl, serveExternalMetrics };
}
