import { LOADS_AHEAD, type Load } from "../ledger/loads.ts";
import { FLEET, type Run } from "../ledger/runs.ts";

export interface NextSteps {
  plan: Run[];
  download: Load[];
  diff: { load: Load; shard: number }[];
  /** Runs with nothing left to load, and why, if they did not get to the end. */
  settled: { run: Run; error: string | null }[];
  derive: boolean;
}

/** The loads that must apply in order with this run's: all of the refresh lane, or one backfill's own. */
export function lineOf(runId: number | null, lane: Load["lane"], open: readonly Load[]): Load[] {
  return open.filter((load) => (lane === "refresh" ? load.lane === "refresh" : load.runId === runId));
}

export function describeBlockage(head: Load): string {
  const { source, unit, lane } = head;
  const again = lane === "refresh" ? `moisson sync ${source}` : `moisson backfill ${source} --unit ${unit.key}`;
  const cause = head.state === "failed" ? `failed: ${head.error}` : "was begun and not finished.";
  return (
    `${unit.key} ${cause} Later units wait for it. ` +
    `\`${again}\` tries it again, from the publisher or with --from. ` +
    `If it is broken for good, \`moisson skip ${source} ${unit.key}\` steps over it.`
  );
}

/** Nothing will move it before the next plan. */
export const isStranded = ({ state, group }: Load): boolean => state === "failed" || group === null;

function isBlocking(head: Load, run: Run): boolean {
  // The fleet can wait for a command. A command cannot count on the fleet, which may not be running.
  return isStranded(head) || (head.group !== run.group && run.group !== FLEET);
}

/**
 * A tick's plan could supersede a read that outlasts the schedule, at every tick. So it waits for as long as that read
 * is getting on. One that fails without ever having advanced is no reason to wait: the new plan may be its remedy.
 */
export function waitsForEarlierRead(run: Run, open: readonly Load[]): boolean {
  const [head] = lineOf(null, "refresh", open);
  if (run.lane !== "refresh" || run.group !== FLEET || head?.group !== FLEET) return false;
  return head.state !== "failed" && (head.attempts === 0 || head.reached !== null);
}

function shardsToRun({ shards, doneShards }: Load): number[] {
  const left = Array.from({ length: shards }, (_, shard) => shard).filter((shard) => !doneShards.includes(shard));
  // With every shard done, a job is still needed to finish the unit.
  return left.length > 0 ? left : [0];
}

/** What one queue group should do now for one source, from the ledger alone. `open` is in the order of applying. */
export function nextSteps(group: string, runs: readonly Run[], open: readonly Load[]): NextSteps {
  const steps: NextSteps = { plan: [], download: [], diff: [], settled: [], derive: false };
  for (const run of runs) {
    const isOurs = run.group === group;
    if (run.state === "requested" && isOurs && run.isDue && !waitsForEarlierRead(run, open)) steps.plan.push(run);
    if (run.state === "deriving" && isOurs && run.isDue) steps.derive = true;
    if (run.state !== "loading") continue;

    const line = lineOf(run.id, run.lane, open);
    const [head] = line;
    const hasLoads = line.some(({ runId }) => runId === run.id);
    if (!head || !hasLoads || isBlocking(head, run)) {
      // A refresh that has nothing to add has still not brought a stuck source up to date.
      const hasFailed = head && (hasLoads || isStranded(head));
      steps.settled.push({ run, error: hasFailed ? describeBlockage(head) : null });
      steps.derive ||= isOurs;
    } else if (isOurs) {
      const due = line.slice(0, LOADS_AHEAD).filter((load) => load.runId === run.id && load.isDue);
      steps.download.push(...due.filter(({ state }) => state === "pending"));
      if (due[0] === head && head.state === "ready")
        steps.diff.push(...shardsToRun(head).map((shard) => ({ load: head, shard })));
    }
  }
  return steps;
}
