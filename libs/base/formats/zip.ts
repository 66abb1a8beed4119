import { buffer } from "node:stream/consumers";
import yauzl from "yauzl";
import { RecordError } from "../errors/errors.ts";

const MAX_ENTRIES = 10_000;

/** A zip in memory whose members are inflated on demand, out of one budget. */
export class BoundedZip {
  private spentBytes = 0;

  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly entries: Map<string, yauzl.Entry>,
    private readonly budgetBytes: number,
  ) {}

  static async open(bytes: Buffer, budgetBytes: number): Promise<BoundedZip> {
    const zip = await yauzl.fromBufferPromise(bytes, { validateEntrySizes: true });
    if (zip.entryCount > MAX_ENTRIES) throw new RecordError(`it has more than ${MAX_ENTRIES} parts`);
    const entries = new Map<string, yauzl.Entry>();
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
    return new BoundedZip(zip, entries, budgetBytes);
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  /** The announced size is checked before inflating, and yauzl stops a member that outgrows it. */
  async read(name: string): Promise<Buffer> {
    const entry = this.entries.get(name);
    if (!entry) throw new RecordError(`its part ${name} is missing`);
    this.spentBytes += entry.uncompressedSize;
    if (this.spentBytes > this.budgetBytes)
      throw new RecordError(`its text unzips to more than ${this.budgetBytes} bytes`);
    return buffer(await this.zip.openReadStreamPromise(entry));
  }
}
