import { Command } from "commander";
import { z } from "zod";
import { interruption, unlessInterrupted, untilInterrupted } from "../../apps/cli/support/interruption.ts";
import { print } from "../../apps/cli/support/output.ts";
import { describeIssues } from "../../libs/base/errors/message.ts";
import { formatDuration } from "../../libs/base/formats/quantities.ts";
import { FAULTS } from "./faults.ts";
import { MISHAPS } from "./mishaps.ts";
import { copyBuild, MUTANTS } from "./mutants.ts";
import { type Rig, Servers, startRig } from "./rig.ts";
import { type Reference, recordReference, runSeed, type SeedResult } from "./run-seed.ts";
import { scenarioFor, sourcesOf } from "./scenario.ts";
import { findOnPath } from "./servers.ts";

const SEEDS_PER_SCENARIO = 10;
const count = z.coerce.number().int().positive();

const program = new Command("npm run chaos --")
  .description(
    "Injects faults into real workers, Redis and PostgreSQL, and compares the result with what the publishers offer.",
  )
  .option("--seeds <count>", "how many seeds to run", "10")
  .option("--first <seed>", "the first seed", "1")
  .option("--jobs <count>", `scenarios of ${SEEDS_PER_SCENARIO} seeds to run at once, each on servers of its own`, "1")
  .option("--queue <backend>", "redis or postgres", "redis")
  .option("--mutants", "also check that three planted bugs are caught")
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
  const rig = await startRig(servers, main, sourcesOf(scenario), scenario % 4 === 1 || scenario % 4 === 2);
  // Ctrl-C also reaches Redis and the workers, so the seed under way proves nothing.
  return unlessInterrupted(work(rig)).finally(() => rig.stop());
}

async function checkMutants(servers: Servers, seed: number, known?: Reference): Promise<void> {
  const reference = known ?? (await withRig(servers, build.main, 0, (rig) => recordReference(rig, scenarioFor(0))));
  for (const [name, mutant] of Object.entries(MUTANTS)) {
    const mutated = await copyBuild(mutant);
    const { problem } = await withRig(servers, mutated.main, 0, (rig) =>
      runSeed(rig, seed, reference, mutant.mishap),
    ).finally(mutated.remove);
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
    const named = result.strikes.map(({ phase, source, fault }) => `${phase} ${source ? `${source}: ` : ""}${fault}`);
    const faults = [...new Set(named)].join("; ");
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
      if (options.mutants && first === options.first)
        await checkMutants(servers, first, scenarioOf(first) === 0 ? reference : undefined);
    }
  }
}

function summarise(): string {
  const rows = [...Object.keys(FAULTS), ...Object.keys(MISHAPS)].map((name) => {
    const bySeed = results.map(({ strikes }) => strikes.filter(({ fault }) => fault === name));
    const midWrite = name in FAULTS ? bySeed.flat().filter((strike) => strike.midWrite).length : "";
    return (
      `| ${name} | ${bySeed.filter((struck) => struck.length > 0).length} ` +
      `| ${bySeed.flat().length} | ${midWrite} |`
    );
  });
  const seedsBySource = sourcesOf(0).map(
    (source) => `${source} ${results.filter(({ seed }) => sourcesOf(scenarioOf(seed)).includes(source)).length}`,
  );
  const failed = results.filter(({ problem }) => problem).map(({ seed }) => seed);
  return [
    "| Fault | Seeds | Strikes | Mid-write |",
    "|---|---|---|---|",
    ...rows,
    "",
    `seeds by source: ${seedsBySource.join(", ")}`,
    `seeds: ${results.length - failed.length} passed, ` +
      `${failed.length} failed${failed.length > 0 ? ` (${failed.join(", ")})` : ""}`,
  ].join("\n");
}

try {
  const seeds = Array.from({ length: options.seeds }, (_, index) => options.first + index);
  const groups = [...new Set(seeds.map(scenarioOf))].map((scenario) =>
    seeds.filter((seed) => scenarioOf(seed) === scenario),
  );
  const jobs = Math.min(options.jobs, groups.length);
  // Every job stops its own servers, whatever becomes of the others.
  const ended = Promise.allSettled(
    Array.from({ length: jobs }, () => withServers((servers) => runGroups(servers, groups))),
  );
  // The summary does not wait for the servers to stop, which a second Ctrl-C would cut short.
  await Promise.race([ended, untilInterrupted()]);
  await print(summarise());
  const outcomes = await ended;
  for (const outcome of outcomes) if (outcome.status === "rejected" && !interruption.aborted) throw outcome.reason;
  if (interruption.aborted || results.some(({ problem }) => problem)) process.exitCode = 1;
} finally {
  await build.remove();
}
// An abandoned seed would go on waiting for its fleet.
if (interruption.aborted) process.exit();
