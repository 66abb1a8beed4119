import { createHash, randomUUID } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { S3Client } from "@aws-sdk/client-s3";
import type { Settings } from "../config/settings.ts";
import { messageOf } from "../errors/message.ts";
import { DAY_MS } from "../formats/dates.ts";
import type { Logger } from "../log/logger.ts";
import { registerSecret } from "../log/redact.ts";
import type { DownloadCache } from "./cache.ts";
import type { Downloaded } from "./download.ts";

/** S3 takes at most 10,000 parts. */
const [SMALLEST_PART_BYTES, MAX_PARTS] = [16 * 2 ** 20, 9_000];
const PARTS_AT_ONCE = 2;
const CONNECT_MS = 5_000;
const DIGEST = /^[0-9a-f]{64}$/;

type Sdk = typeof import("@aws-sdk/client-s3");

const isMissing = (error: unknown): boolean => ["NoSuchKey", "NotFound"].includes((error as Error).name);

/**
 * A bucket through which workers pass each other their downloads, each named by its SHA-256. It is only ever a short
 * cut: a failure is a warning, and what comes out of it is checked.
 */
export class SharedCache {
  private readonly bucket: string;
  private readonly prefix: string;
  private connection: Promise<{ sdk: Sdk; client: S3Client }> | undefined;

  constructor(
    private readonly url: string,
    private readonly settings: Pick<Settings, "env" | "httpSilenceMs">,
    private readonly local: DownloadCache,
    private readonly log: Logger,
  ) {
    const [bucket = "", ...folders] = url.slice("s3://".length).split("/").filter(Boolean);
    [this.bucket, this.prefix] = [bucket, folders.map((folder) => `${folder}/`).join("")];
    registerSecret(settings.env.AWS_SECRET_ACCESS_KEY);
    registerSecret(settings.env.AWS_SESSION_TOKEN);
  }

  /** The client takes a moment to load, which only a process that has a file to share should pay. */
  private async connect(): Promise<{ sdk: Sdk; client: S3Client }> {
    // Its notice about Node's versions is several lines, which would break a log in JSON.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";
    const sdk = await import("@aws-sdk/client-s3");
    const { env, httpSilenceMs } = this.settings;
    const endpoint = env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL || undefined;
    const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = env;
    const sessionToken = env.AWS_SESSION_TOKEN || undefined;
    const client = new sdk.S3Client({
      endpoint,
      forcePathStyle: endpoint !== undefined,
      region: env.AWS_REGION || "us-east-1",
      followRegionRedirects: true,
      credentials: accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey, sessionToken } : undefined,
      // Not every server knows the newer checksums, and each file is checked against its name anyway.
      requestChecksumCalculation: "WHEN_REQUIRED",
      responseChecksumValidation: "WHEN_REQUIRED",
      requestHandler: { connectionTimeout: CONNECT_MS, socketTimeout: httpSilenceMs },
    });
    return { sdk, client };
  }

  private objectOf(sha256: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: this.prefix + sha256 };
  }

  private async attempt<T>(
    what: string,
    work: (sdk: Sdk, client: S3Client) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T | undefined> {
    try {
      this.connection ??= this.connect();
      const { sdk, client } = await this.connection;
      return await work(sdk, client);
    } catch (error) {
      signal?.throwIfAborted();
      if (!isMissing(error))
        this.log.warn(
          `Cannot ${what} ${this.url}: ${messageOf(error)}. Workers download for themselves meanwhile. ` +
            "Check MOISSON_CACHE_URL, the bucket and the AWS_ settings.",
        );
      return undefined;
    }
  }

  async put({ path, sha256, bytes }: Downloaded, signal: AbortSignal): Promise<void> {
    const upload = async (_sdk: Sdk, client: S3Client): Promise<void> => {
      const { Upload } = await import("@aws-sdk/lib-storage");
      const body = createReadStream(path);
      const sending = new Upload({
        client,
        params: { ...this.objectOf(sha256), Body: body },
        partSize: Math.max(SMALLEST_PART_BYTES, Math.ceil(bytes / MAX_PARTS)),
        queueSize: PARTS_AT_ONCE,
      });
      const abort = (): void => void sending.abort();
      signal.addEventListener("abort", abort);
      await sending.done().finally(() => {
        signal.removeEventListener("abort", abort);
        body.destroy();
      });
    };
    await this.attempt("write to", upload, signal);
  }

  /** Copies a file into this machine's cache. False if the bucket has no sound copy. */
  async fetch(sha256: string, signal: AbortSignal): Promise<boolean> {
    const part = this.local.pathOf(`${randomUUID()}.part`);
    const copy = async (sdk: Sdk, client: S3Client): Promise<boolean> => {
      const { Body } = await client.send(new sdk.GetObjectCommand(this.objectOf(sha256)), { abortSignal: signal });
      const [body, digest] = [Body as Readable, createHash("sha256")];
      await mkdir(this.local.folder, { recursive: true });
      async function* hashed(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
        for await (const chunk of chunks) {
          digest.update(chunk);
          yield chunk;
        }
      }
      await pipeline(body, hashed, createWriteStream(part), { signal });
      if (digest.digest("hex") !== sha256) throw new Error(`its file ${sha256} has other bytes than its name says`);
      await rename(part, this.local.pathOf(sha256));
      return true;
    };
    return (await this.attempt("read from", copy, signal).finally(() => rm(part, { force: true }))) ?? false;
  }

  async forget(sha256: string): Promise<void> {
    await this.attempt("delete from", (sdk, client) => client.send(new sdk.DeleteObjectCommand(this.objectOf(sha256))));
  }

  /** Removes what skipped and superseded loads have left. A file of today may be on its way into the ledger. */
  async prune(awaited: ReadonlySet<string>): Promise<void> {
    await this.attempt("list", async (sdk, client) => {
      const listing = { Bucket: this.bucket, Prefix: this.prefix, Delimiter: "/" };
      for await (const { Contents = [] } of sdk.paginateListObjectsV2({ client }, listing))
        for (const { Key = "", LastModified } of Contents) {
          const name = Key.slice(this.prefix.length);
          const isOld = LastModified && Date.now() - LastModified.getTime() > DAY_MS;
          if (isOld && DIGEST.test(name) && !awaited.has(name)) await this.forget(name);
        }
    });
  }

  async close(): Promise<void> {
    (await this.connection)?.client.destroy();
  }
}
