import { writeFile } from "node:fs/promises";
import { availableParallelism, cpus, totalmem } from "node:os";
import { Argument, Command } from "commander";
import { realMembers, sourceKeyOf } from "./archives.ts";
import { chartOf } from "./chart.ts";
import { decisions } from "./decisions.ts";
import { Figures, positive } from "./figures.ts";
import { benchGrowth } from "./growth.ts";
import { benchLargeFiles } from "./large-files.ts";
import { benchLargeTable } from "./large-table.ts";
import { legislation } from "./legislation.ts";
import { benchLoads, type Work } from "./loads.ts";
import { Rig } from "./rig.ts";
import { targetTable } from "./targets.ts";
import { benchWorkers } from "./workers.ts";

interface Options {
  scale: number;
  rounds: number;
  million?: boolean;
  recipe: boolean;
  archive?: string;
  grow?: number;
  workers: number[];
  chart?: string;
}

const program = new Command("npm run bench --")
  .addArgument(
    new Argument("[suite...]", "what to measure (default: loads, unless --million is given)").choices([
      "loads",
      "workers",
      "files",
      "table",
    ]),
  )
  .option("--million", "diffs, reads and memory on 1,000,000 documents against 100,000")
  .option("--scale <factor>", "multiplies every size", positive, 1)
  .option("--rounds <count>", "runs of each measurement", positive, 3)
  .option("--no-recipe", "leave out the plain recipe")
  .option("--archive <file>", "load this real case-law or LEGI archive instead of generated ones")
  .option("--grow <documents>", "repeat the archive's documents under new ids, up to this many", positive)
  .option("--workers <counts>", "sizes of the fleet", (text) => text.split(",").map(positive), [1, 2, 4, 8])
  .option("--chart <file>", "write the load times as an SVG chart")
  .parse();
const { scale, rounds, million, recipe, archive, grow, workers, chart } = program.opts<Options>();
const suites = program.args.length > 0 || million ? program.args : ["loads"];

function works(): Work[] {
  if (!archive)
    return [
      { name: "decisions", source: "cass", count: Math.ceil(20_000 * scale), members: (count = 0) => decisions(count) },
      {
        name: "articles",
        source: "legi",
        count: Math.ceil(200_000 * scale),
        members: (count = 0) => legislation(count),
      },
    ];
  const source = sourceKeyOf(archive);
  return [
    {
      name: source === "legi" ? "articles" : "decisions",
      source,
      count: grow,
      members: (count) => realMembers(archive, count),
    },
  ];
}

const [figures, chosen] = [new Figures(), works()];
const rig = await Rig.start();
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => rig.stop().finally(() => process.exit(1)));
try {
  if (suites.includes("loads"))
    await benchLoads(rig, figures, chosen, rounds, recipe ? ["Moisson", "recipe"] : ["Moisson"]);
  if (suites.includes("workers")) await benchWorkers(rig, figures, rounds, workers);
  if (suites.includes("files")) await benchLargeFiles(rig, figures, scale);
  if (suites.includes("table")) await benchLargeTable(rig, figures, scale);
  if (million) await benchGrowth(rig, figures, Math.ceil(1_000 * scale) * 1_000, rounds);
  const machine = `${availableParallelism()} cores (${cpus()[0]?.model}), ${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(
    `${machine}, Node ${process.versions.node}, ` +
      `PostgreSQL ${await rig.version()}\n\n${figures.table()}\n\n${targetTable(figures)}`,
  );
  if (chart) await writeFile(chart, chartOf(figures));
} finally {
  await rig.stop();
}
