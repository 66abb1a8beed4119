/** Trying again with the same input cannot help. The message names the place, the cause and the remedy. */
export class PermanentError extends Error {
  override name = "PermanentError";
}

/** A later attempt may work. `retryAfterMs` is the least time to wait. */
export class TransientError extends Error {
  override name = "TransientError";
  readonly retryAfterMs: number;
  /** Set when the failed try downloaded bytes from which the next can resume. It then does not count as an attempt. */
  hasAdvanced = false;

  constructor(message: string, options: ErrorOptions & { retryAfterMs?: number } = {}) {
    super(message, options);
    this.retryAfterMs = options.retryAfterMs ?? 0;
  }
}

/** The bytes are not a whole file of the expected format. The publisher may still have been writing it. */
export class DamagedFileError extends Error {
  override name = "DamagedFileError";
}

/** One reply of an API is not what was asked for. What the earlier pages gave is kept. */
export class UnexpectedReply extends DamagedFileError {}

/** One record cannot be read. It is set aside and the rest of its unit loads. */
export class RecordError extends Error {
  override name = "RecordError";
}

/** A wrong argument or setting: exit code 2. */
export class UsageError extends PermanentError {
  override name = "UsageError";
}

/** Not a failure: the job gives its slot back and runs again after `delayMs`. */
export class Postponed extends Error {
  override name = "Postponed";
  readonly delayMs: number;

  constructor(reason: string, delayMs: number) {
    super(reason);
    this.delayMs = delayMs;
  }
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
