import { TransientError } from "../errors/errors.ts";

/** After this many restarts the file changes too often to be fetched, so further bytes no longer count as progress. */
const MAX_RESTARTS = 3;

/** Tells a download that advances from one that goes round in circles. */
export class Progress {
  private restarts = 0;
  private hasGained = false;
  private hasJustGained = false;

  /** Notes that the bytes on disk were of no use, so that the download began again from the start. */
  restart(): void {
    this.restarts++;
    this.hasGained = this.hasJustGained = false;
  }

  /** Notes that a try which began at `offset` added bytes from which the next try can resume. */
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
