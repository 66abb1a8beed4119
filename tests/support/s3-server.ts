import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CreateBucketCommand, ListObjectsV2Command, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { onTestFinished, vi } from "vitest";
import { freePort } from "../../libs/base/db/embedded/cluster.ts";
import { endProcess, findOnPath } from "../../tools/chaos/servers.ts";
import { scratchFolder } from "./basics.ts";

export const WEED = findOnPath("weed");

/** SeaweedFS on loopback, with an empty bucket named `files`. */
export async function startS3() {
  const [folder, credentials] = [scratchFolder(), { accessKeyId: "tester", secretAccessKey: "a-made-up-secret" }];
  const keys = { accessKey: credentials.accessKeyId, secretKey: credentials.secretAccessKey };
  const identities = [{ name: "tester", credentials: [keys], actions: ["Admin", "Read", "Write", "List"] }];
  writeFileSync(join(folder, "s3.json"), JSON.stringify({ identities }));
  const names = ["master", "volume", "filer", "s3"].flatMap((part) => [`${part}.port`, `${part}.port.grpc`]);
  const ports = new Set();
  while (ports.size < names.length) ports.add(await freePort());
  const portOf = (name) => [...ports][names.indexOf(name)];
  const flags = `-dir=. -ip=127.0.0.1 -ip.bind=127.0.0.1 -master.telemetry=false -master.volumeSizeLimitMB=64
    -volume.max=0 -s3 -s3.config=s3.json -s3.port.iceberg=0 -s3.localSocket=s3.sock -filer.localSocket=filer.sock`;
  const server = spawn(WEED, ["server", ...flags.split(/\s+/), ...names.map((name) => `-${name}=${portOf(name)}`)], {
    cwd: folder,
    stdio: "ignore",
  });
  const endpoint = `http://127.0.0.1:${portOf("s3.port")}`;
  const client = new S3Client({ endpoint, credentials, region: "us-east-1", forcePathStyle: true, maxAttempts: 1 });
  const stop = () => endProcess(server);
  onTestFinished(() => stop().then(() => client.destroy()));
  const patiently = (work) => vi.waitFor(work, { timeout: 60_000, interval: 250 });
  const put = (Key, Body) => client.send(new PutObjectCommand({ Bucket: "files", Key, Body }));
  await patiently(() => client.send(new CreateBucketCommand({ Bucket: "files" })));
  await patiently(() => put("another's", "file"));
  return {
    put,
    stop,
    keys: async () => (await client.send(new ListObjectsV2Command({ Bucket: "files" }))).Contents.map(({ Key }) => Key),
    env: {
      MOISSON_CACHE_URL: "s3://files/fleet/cache",
      AWS_ENDPOINT_URL: endpoint,
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
    },
  };
}
