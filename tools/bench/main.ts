import { writeFile } from "node:fs/promises";
import { availableParallelism, cpus, totalmem } from "node:os";
import { Argument, Command } from "commander";
import { realMembers, sourceKeyOf } from "./archives.ts";
import { chartOf } from "./chart.ts";
import { decisions } from "./decisions.ts";
import { Figures, positive } from "./figures.ts";
import { benchBodaccDay, benchWaitingDiffs } from "./flat-cost.ts";
import { benchGrowth } from "./growth.ts";
import { benchLargeCsv } from "./large-csv.ts";
import { benchLargeFiles } from "./large-files.ts";
import { benchLargeRegister } from "./large-register.ts";
import { benchLargeTable } from "./large-table.ts";
import { legislation } from "./legislation.ts";
import { benchLoads, type Work } from "./loads.ts";
import { Rig } from "./rig.ts";
import { benchStartUp } from "./start-up.ts";
import { targetTable } from "./targets.ts";
import { benchWorkers } from "./workers.ts";

interface Options {
  scale: number;
  rounds: number;
  million?: boolean;
  recipe: boolean;
  archive: string[];
  grow?: number;
  workers: number[];
  chart?: string;
  against?: string;
}

const add = (file: string, earlier: string[]): string[] => [...earlier, file];

const program = new Command("npm run bench --")
  .addArgument(
    new Argument("[suite...]", "what to measure (default: loads, unless --million or --against is given)").choices([
      "loads",
      "workers",
      "files",
      "table",
      "csv",
      "register",
      "waiting",
      "bodacc",
    ]),
  )
  .option("--million", "diffs, reads and memory on 1,000,000 documents against 100,000")
  .option("--scale <factor>", "multiplies every size", positive, 1)
  .option("--rounds <count>", "runs of each measurement", positive, 1)
  .option("--no-recipe", "leave out the plain recipe")
  .option("--archive <file>", "grow the decisions or the articles from this real archive; give it for each", add, [])
  .option("--grow <documents>", "load this many of each, whatever the scale", positive)
  .option("--workers <counts>", "sizes of the fleet", (text) => text.split(",").map(positive), [1, 2, 4, 8])
  .option("--chart <file>", "write the load times as an SVG chart")
  .option("--against <checkout>", "time the start of `moisson status` against another checkout, already built")
  .parse();
const { scale, rounds, million, recipe, archive, grow, workers, chart, against } = program.opts<Options>();
const suites = program.args.length > 0 || million || against ? program.args : ["loads"];

const SIZES = { decisions: 10_000, articles: 20_000 };
const GENERATED = { decisions, articles: legislation };

function workOf(name: Work["name"]): Work {
  const count = grow ?? Math.ceil(SIZES[name] * scale);
  const real = archive.find((file) => (sourceKeyOf(file) === "legi") === (name === "articles"));
  if (real) return { name, count, source: sourceKeyOf(real), members: (size) => realMembers(real, size) };
  console.log(`The ${name} are GENERATED text, which lacks the habits of real ones. Give --archive for true figures.`);
  return { name, count, source: name === "articles" ? "legi" : "cass", members: (size) => GENERATED[name](size) };
}

const [figures, chosen] = [new Figures(), suites.includes("loads") ? [workOf("decisions"), workOf("articles")] : []];
const rig = await Rig.start();
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => rig.stop().finally(() => process.exit(1)));
try {
  if (suites.includes("loads"))
    await benchLoads(rig, figures, chosen, rounds, recipe ? ["Moisson", "recipe"] : ["Moisson"]);
  if (suites.includes("workers")) await benchWorkers(rig, figures, rounds, workers);
  if (suites.includes("files")) await benchLargeFiles(rig, figures, scale);
  if (suites.includes("table")) await benchLargeTable(rig, figures, scale);
  for (let round = 0; suites.includes("csv") && round < rounds; round++)
    await benchLargeCsv(rig, figures, scale, round === 0);
  if (suites.includes("register")) await benchLargeRegister(rig, figures, scale);
  if (suites.includes("waiting")) await benchWaitingDiffs(rig, figures, scale);
  if (suites.includes("bodacc")) await benchBodaccDay(rig, figures, scale, rounds);
  if (against) await benchStartUp(rig, figures, against);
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
