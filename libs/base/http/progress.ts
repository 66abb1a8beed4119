import { TransientError } from "../errors/errors.ts";

/** A file that changes this often during one download will not hold still for it. */
const MAX_RESTARTS = 3;

/** Tells a download that advances from one that goes round in circles. */
export class Progress {
  private restarts = 0;
  private hasGained = false;
  private hasJustGained = false;

  /** The bytes on disk turned out to be of no use. */
  restart(): void {
    this.restarts++;
    this.hasGained = this.hasJustGained = false;
  }

  /** A try that began at `offset` added bytes which the next one can ask to keep. */
  gain(offset: number): void {
    if (this.restarts === 0 || (offset > 0 && this.restarts < MAX_RESTARTS)) this.hasGained = this.hasJustGained = true;
  }

  /** Whether there was a gain since this was last asked. */
  takeGain(): boolean {
    const { hasJustGained } = this;
    this.hasJustGained = false;
    return hasJustGained;
  }

  /** Tells the ledger, through the error that ends the download, that the attempt was not wasted. */
  mark(error: unknown): unknown {
    if (error instanceof TransientError && this.hasGained) error.hasAdvanced = true;
    return error;
  }
}
