import { Command } from "commander";
import { z } from "zod";
import { describeIssues } from "../../libs/errors/message.ts";
import { formatDuration } from "../../libs/formats/quantities.ts";
import { interruption, unlessInterrupted } from "../cli/interruption.ts";
import { print } from "../cli/output.ts";
import { FAULTS } from "./faults.ts";
import { copyBuild, MUTANTS } from "./mutants.ts";
import { type Rig, Servers, startRig } from "./rig.ts";
import { type Reference, recordReference, runSeed, type SeedResult } from "./run-seed.ts";
import { scenarioFor } from "./scenario.ts";
import { findOnPath } from "./servers.ts";

const SEEDS_PER_SCENARIO = 25;
const count = z.coerce.number().int().positive();

const program = new Command("npm run chaos --")
  .description(
    "Injects faults into real workers, Redis and PostgreSQL, and compares the result with an undisturbed run.",
  )
  .option("--seeds <count>", "how many seeds to run", "10")
  .option("--first <seed>", "the first seed", "1")
  .option("--jobs <count>", "scenarios of 25 seeds to run at once, each on servers of its own", "1")
  .option("--queue <backend>", "redis, or postgres, on which the Redis faults hit nothing", "redis")
  .option("--mutants", "also check that two planted bugs are caught")
  .parse();
const Options = z.object({
  seeds: count,
  first: count,
  jobs: count,
  queue: z.enum(["redis", "postgres"]),
  mutants: z.boolean().optional(),
});
const checked = Options.safeParse(program.opts());
const options = checked.success ? checked.data : program.error(describeIssues(checked.error), { exitCode: 2 });
if (!findOnPath("redis-server"))
  program.error("redis-server is not on the PATH. Install it, as with: apt-get install redis-server");

const build = await copyBuild();
const results: SeedResult[] = [];
const scenarioOf = (seed: number): number => Math.floor((seed - 1) / SEEDS_PER_SCENARIO);

async function withServers(work: (servers: Servers) => Promise<void>): Promise<void> {
  const servers = await Servers.start(options.queue);
  await work(servers).finally(() => servers.stop());
}

async function withRig<T>(
  servers: Servers,
  main: string,
  scenario: number,
  work: (rig: Rig) => Promise<T>,
): Promise<T> {
  const rig = await startRig(servers, main, scenario % 3 === 1);
  // Ctrl-C also reaches Redis and the workers, so the seed under way proves nothing.
  return unlessInterrupted(work(rig)).finally(() => rig.stop());
}

async function checkMutants(servers: Servers, seed: number, reference: Reference): Promise<void> {
  for (const [name, mutant] of Object.entries(MUTANTS)) {
    const mutated = await copyBuild(mutant);
    const { problem } = await withRig(servers, mutated.main, 0, (rig) => runSeed(rig, seed, reference)).finally(
      mutated.remove,
    );
    // A mutant that merely fails to start would prove nothing.
    const isCaught = /a reader saw|differ from/.test(problem ?? "");
    await print(`mutant ${name}: ${isCaught ? "caught" : "NOT CAUGHT"}: ${problem?.slice(0, 140)}`);
    if (!isCaught) process.exitCode = 1;
  }
}

/** Takes from `seeds` those of one scenario, and stops at a failure, which may have left the rig unusable. */
async function runScenario(rig: Rig, seeds: number[]): Promise<Reference> {
  const reference = await recordReference(rig, scenarioFor(scenarioOf(seeds[0] ?? 1)));
  for (let seed = seeds.shift(); seed !== undefined && !interruption.aborted; seed = seeds.shift()) {
    const startedAt = Date.now();
    const result = await runSeed(rig, seed, reference);
    if (interruption.aborted) break;
    results.push(result);
    const faults = [...new Set(result.strikes.map(({ fault }) => fault))].join(", ");
    process.stderr.write(
      `seed ${seed}: ${result.problem ? "FAILED" : "ok"} in ${formatDuration(Date.now() - startedAt)} (${faults})\n`,
    );
    if (!result.problem) continue;
    process.stderr.write(`${result.problem}\n${result.logs}\n`);
    break;
  }
  return reference;
}

async function runGroups(servers: Servers, groups: number[][]): Promise<void> {
  for (let seeds = groups.shift(); seeds; seeds = groups.shift()) {
    while (seeds[0] !== undefined && !interruption.aborted) {
      const [first] = seeds;
      const reference = await withRig(servers, build.main, scenarioOf(first), (rig) => runScenario(rig, seeds));
      if (options.mutants && first === options.first) await checkMutants(servers, first, reference);
    }
  }
}

function summarise(): string {
  const strikes = results.flatMap((result) => result.strikes);
  const rows = Object.keys(FAULTS).map((name) => {
    const struck = strikes.filter(({ fault }) => fault === name);
    return `| ${name} | ${struck.length} | ${struck.filter(({ midWrite }) => midWrite).length} |`;
  });
  const failed = results.filter(({ problem }) => problem).length;
  return [
    "| Fault | Struck | Mid-write |",
    "|---|---|---|",
    ...rows,
    "",
    `seeds: ${results.length - failed} passed, ${failed} failed`,
  ].join("\n");
}

try {
  const seeds = Array.from({ length: options.seeds }, (_, index) => options.first + index);
  const groups = [...new Set(seeds.map(scenarioOf))].map((scenario) =>
    seeds.filter((seed) => scenarioOf(seed) === scenario),
  );
  const jobs = Math.min(options.jobs, groups.length);
  // Every job stops its own servers, whatever becomes of the others.
  const outcomes = await Promise.allSettled(
    Array.from({ length: jobs }, () => withServers((servers) => runGroups(servers, groups))),
  );
  await print(summarise());
  for (const outcome of outcomes) if (outcome.status === "rejected" && !interruption.aborted) throw outcome.reason;
  if (interruption.aborted || results.some(({ problem }) => problem)) process.exitCode = 1;
} finally {
  await build.remove();
}
// An abandoned seed would go on waiting for its fleet.
if (interruption.aborted) process.exit();
