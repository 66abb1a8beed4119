import { createHash, randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { GetObjectCommandInput, S3Client } from "@aws-sdk/client-s3";
import type { Settings } from "../config/settings.ts";
import { codeOf, PermanentError, TransientError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { registerSecret } from "../log/redact.ts";
import type { DownloadCache } from "./cache.ts";

const CONNECT_MS = 5_000;
export const MAX_LISTED_FILES = 100_000;

export type Sdk = typeof import("@aws-sdk/client-s3");

export interface StoredObject {
  url: string;
  /** Its key, below the prefix that was listed. */
  name: string;
  bytes: number;
  etag: string;
}

export const objectAt = ({ hostname, pathname }: URL): { Bucket: string; Key: string } => ({
  Bucket: hostname,
  Key: decodeURIComponent(pathname.slice(1)),
});

export const objectUrl = (bucket: string, key: string): string =>
  `s3://${bucket}/${key.split("/").map(encodeURIComponent).join("/")}`;

/** A refusal will not pass, where a lost connection or a replaced object may. */
export function s3Failure(url: URL, cause: unknown): unknown {
  if (codeOf(cause) === "ENOSPC" || cause instanceof PermanentError || (cause as Error).name === "AbortError")
    return cause;
  const status = (cause as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode ?? 0;
  const message = `Cannot read ${url.href}: ${messageOf(cause).replace(/\.$/, "")}. Check the bucket and the AWS_ settings.`;
  const isRefusal = [400, 401, 403, 404].includes(status) || (cause as Error).name === "CredentialsProviderError";
  return isRefusal ? new PermanentError(message) : new TransientError(message);
}

/** The S3 server that the AWS_ settings name. */
export class ObjectStore {
  private connection: Promise<{ sdk: Sdk; client: S3Client }> | undefined;

  constructor(private readonly settings: Pick<Settings, "env" | "httpSilenceMs">) {
    registerSecret(settings.env.AWS_SECRET_ACCESS_KEY);
    registerSecret(settings.env.AWS_SESSION_TOKEN);
  }

  /** The client takes a moment to load, which only a process that uses a bucket should pay. */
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
      // Not every server knows the newer checksums, and each file is checked by its size or its digest.
      requestChecksumCalculation: "WHEN_REQUIRED",
      responseChecksumValidation: "WHEN_REQUIRED",
      requestHandler: { connectionTimeout: CONNECT_MS, socketTimeout: httpSilenceMs },
    });
    return { sdk, client };
  }

  connected(): Promise<{ sdk: Sdk; client: S3Client }> {
    this.connection ??= this.connect();
    return this.connection;
  }

  /** The objects under an address that ends in a slash, or else the one that it names. */
  async list(address: URL, abortSignal: AbortSignal): Promise<StoredObject[]> {
    const [{ sdk, client }, { Bucket, Key: Prefix }] = [await this.connected(), objectAt(address)];
    const [isFolder, found]: [boolean, StoredObject[]] = [/(?:^|\/)$/.test(Prefix), []];
    for await (const { Contents = [] } of sdk.paginateListObjectsV2({ client }, { Bucket, Prefix }, { abortSignal })) {
      for (const { Key = "", Size: bytes = 0, ETag: etag = "" } of Contents)
        if (isFolder ? !Key.endsWith("/") : Key === Prefix)
          found.push({ url: objectUrl(Bucket, Key), name: Key.slice(Prefix.lastIndexOf("/") + 1), bytes, etag });
      if (!isFolder) break;
      if (found.length > MAX_LISTED_FILES)
        throw new PermanentError(`${address.href} holds over ${MAX_LISTED_FILES} files. Give a longer prefix.`);
    }
    return found;
  }

  /** Copies an object into the cache, under its SHA-256, unless it is not as expected. */
  async download(
    object: GetObjectCommandInput,
    cache: DownloadCache,
    signal: AbortSignal,
    { sha256: expected, onProgress }: { sha256?: string; onProgress?(bytes: number, total: number | undefined): void },
  ): Promise<{ path: string; sha256: string; bytes: number }> {
    const [{ sdk, client }, part] = [await this.connected(), cache.pathOf(`${randomUUID()}.part`)];
    const { Body, ContentLength: total } = await client.send(new sdk.GetObjectCommand(object), { abortSignal: signal });
    const digest = createHash("sha256");
    let bytes = 0;
    async function* hashed(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
      for await (const chunk of chunks) {
        digest.update(chunk);
        bytes += chunk.length;
        onProgress?.(bytes, total);
        yield chunk;
      }
    }
    try {
      await mkdir(cache.folder, { recursive: true });
      await pipeline(Body as Readable, hashed, createWriteStream(part), { signal });
      const sha256 = digest.digest("hex");
      if (bytes !== (total ?? bytes)) throw new Error(`it gave ${bytes} of its ${total} bytes`);
      if (sha256 !== (expected ?? sha256)) throw new Error(`its file ${expected} has other bytes than its name says`);
      await rename(part, cache.pathOf(sha256));
      return { path: cache.pathOf(sha256), sha256, bytes };
    } finally {
      await rm(part, { force: true });
    }
  }

  async close(): Promise<void> {
    (await this.connection)?.client.destroy();
  }
}
