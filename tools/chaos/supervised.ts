import { type ChildProcess, spawn } from "node:child_process";
import { endProcess } from "./servers.ts";

const RESTART_MS = 100;
const LOG_CHARS_KEPT = 20_000;
/** These processes are killed too often to earn back what the optimising compiler spends on them. */
const NODE_FLAGS = ["--no-opt", "--single-threaded-gc", "--min-semi-space-size=16"];
const READY = /workers are ready|scheduled at/;

/** A real Moisson process that is started again whenever it ends, as an orchestrator would. */
export class Supervised {
  log = "";
  /** It ended by itself after it had started up, which no fault should cause. */
  crashed = false;
  isReady = false;
  private child: ChildProcess;
  private stopped = false;

  constructor(
    private readonly args: string[],
    private readonly env: Record<string, string>,
  ) {
    this.child = this.launch();
  }

  private launch(): ChildProcess {
    const child = spawn(process.execPath, [...NODE_FLAGS, ...this.args], {
      env: this.env,
      stdio: ["ignore", "ignore", "pipe"],
    });
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.log = (this.log + text).slice(-LOG_CHARS_KEPT);
      this.isReady ||= READY.test(text);
    });
    child.on("exit", (_code, signal) => {
      this.crashed ||= this.isReady && signal !== "SIGKILL";
      this.isReady = false;
      setTimeout(() => {
        if (!this.stopped) this.child = this.launch();
      }, RESTART_MS);
    });
    return child;
  }

  signal(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }

  stop(): Promise<void> {
    this.stopped = true;
    return endProcess(this.child);
  }
}
