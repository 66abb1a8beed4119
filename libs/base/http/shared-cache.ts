import { createReadStream } from "node:fs";
import type { S3Client } from "@aws-sdk/client-s3";
import { messageOf } from "../errors/message.ts";
import { DAY_MS } from "../formats/dates.ts";
import type { Logger } from "../log/logger.ts";
import type { DownloadCache } from "./cache.ts";
import type { Downloaded } from "./download.ts";
import type { ObjectStore, Sdk } from "./s3.ts";

/** S3 takes at most 10,000 parts. */
const [SMALLEST_PART_BYTES, MAX_PARTS] = [16 * 2 ** 20, 9_000];
const PARTS_AT_ONCE = 2;
const DIGEST = /^[0-9a-f]{64}$/;

const isMissing = (error: unknown): boolean => ["NoSuchKey", "NotFound"].includes((error as Error).name);

/**
 * A bucket through which workers pass each other their downloads, each named by its SHA-256. It is only ever a short
 * cut: a failure is a warning, and what comes out of it is checked.
 */
export class SharedCache {
  private readonly bucket: string;
  private readonly prefix: string;

  constructor(
    private readonly url: string,
    private readonly store: ObjectStore,
    private readonly local: DownloadCache,
    private readonly log: Logger,
  ) {
    const [bucket = "", ...folders] = url.slice("s3://".length).split("/").filter(Boolean);
    [this.bucket, this.prefix] = [bucket, folders.map((folder) => `${folder}/`).join("")];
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
      const { sdk, client } = await this.store.connected();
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
    const copy = async (): Promise<boolean> => {
      await this.store.download(this.objectOf(sha256), this.local, signal, { sha256 });
      return true;
    };
    return (await this.attempt("read from", copy, signal)) ?? false;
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
}
