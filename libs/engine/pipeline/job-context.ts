import type { Progress } from "../ledger/progress.ts";

/** What a running job gets from the queue. */
export interface JobContext {
  /** The job must end now: its lock is lost, or the grace period is over. */
  signal: AbortSignal;
  /** The process is shutting down. Work that can resume stops here. It also fires with `signal`. */
  stopping: AbortSignal;
  /** An operator pressed Retry on this failed job. */
  isManualRetry: boolean;
  /** Goes to the process's log and to the job's own. */
  log(message: string, level?: "debug" | "info" | "warn"): Promise<void>;
  /** Called after each checkpoint but the last. It may throw `Postponed`, to give the slot back. */
  onCheckpoint?(): void;
  /** Cheap to call often. */
  progress(loadId: number, shard: number, progress: Progress): void;
}
