import { setTimeout as sleep } from "node:timers/promises";
import type { Line, WriteStep } from "./database-tap.ts";
import { FAULTS, type Fault, type MachineFault } from "./faults.ts";
import { Random } from "./random.ts";
import type { Rig, RigWorker } from "./rig.ts";

export interface Strike {
  fault: string;
  phase: number;
  /** Unknown for a mishap, which lasts. */
  midWrite?: boolean;
  source?: string;
}

interface Armed {
  name: string;
  fault: Fault;
  /** Occasions to let pass first. */
  wait: number;
  /** Occasions to strike on. */
  repeats: number;
}

/** Arms faults from a seed, fires each when its occasion comes, and notes whether a write was under way. */
export class Saboteur {
  readonly strikes: Strike[] = [];
  /** What went wrong in a strike itself. */
  readonly problems: string[] = [];
  private phase = new AbortController();
  private phaseNumber = 0;
  private strikeSeed = 0;
  private armed: Armed[] = [];
  private readonly underWay: Promise<void>[] = [];

  constructor(
    private readonly rig: Rig,
    private readonly random: Random,
  ) {
    rig.publishers.intercept = (request, response, file) => {
      const fits = (fault: Fault): boolean =>
        fault.kind === "publisher" && (fault.method ?? request.method) === request.method;
      const due = file && this.takeDue(fits);
      if (!file || due?.fault.kind !== "publisher") return false;
      this.note(due.name, this.isAnyWriting());
      due.fault.strike(request, response, file);
      return true;
    };
  }

  private isAnyWriting(): boolean {
    return this.rig.workers.some(({ tap }) => tap.isWriting);
  }

  private note(fault: string, midWrite: boolean): void {
    this.strikes.push({ fault, midWrite, phase: this.phaseNumber });
  }

  private takeDue(fits: (fault: Fault) => boolean): Armed | undefined {
    const due = this.armed.filter(({ fault }) => fits(fault)).filter((armed) => armed.wait-- <= 0)[0];
    if (due && --due.repeats <= 0) this.armed = this.armed.filter((armed) => armed !== due);
    return due;
  }

  private strikeMachine(name: string, fault: MachineFault, worker: RigWorker): Promise<void> {
    this.note(name, fault.hitsOneWorker ? worker.tap.isWriting : this.isAnyWriting());
    // Timing decides when this runs, so it must not draw from the sequence that the later phases use.
    const random = new Random(`${this.strikeSeed} ${name}`);
    return fault.strike(this.rig, worker, random, this.phase.signal).catch((error) => {
      this.problems.push(`${name}: ${error}`);
    });
  }

  /** Most machine faults wait for a write. The rest go by the clock, to meet plans, downloads and start-ups too. */
  arm(count: number, phaseNumber: number): void {
    const { random, rig } = this;
    this.phase = new AbortController();
    this.phaseNumber = phaseNumber;
    this.strikeSeed = random.below(1e9);
    const possible = Object.entries(FAULTS).filter(
      ([, fault]) =>
        fault.kind !== "machine" ||
        (random.below(fault.oneIn ?? 1) === 0 && (!fault.needsRedis || rig.servers.queue === "redis")),
    );
    for (const [name, fault] of random.some(possible, count)) {
      if (fault.kind === "machine" && random.below(4) === 0) {
        const worker = random.pick(rig.workers);
        this.underWay.push(sleep(random.below(1_500)).then(() => this.strikeMachine(name, fault, worker)));
      } else if (fault.kind === "publisher")
        this.armed.push({ name, fault, wait: random.below(fault.method ? 2 : 9), repeats: 1 + random.below(3) });
      else this.armed.push({ name, fault, wait: random.below(fault.kind === "line" ? 8 : 120), repeats: 1 });
    }
  }

  onWriteStep(worker: RigWorker, step: WriteStep, line: Line): void {
    const due = this.takeDue((fault) => fault.kind === "machine" || (fault.kind === "line" && fault.step === step));
    if (due?.fault.kind === "machine") this.underWay.push(this.strikeMachine(due.name, due.fault, worker));
    if (due?.fault.kind !== "line") return;
    this.note(due.name, true);
    due.fault.strike(line);
  }

  /** Drops the faults whose occasion never came, and waits for the others to be over. */
  async standDown(): Promise<void> {
    this.armed = [];
    this.phase.abort();
    await Promise.all(this.underWay.splice(0));
  }
}
