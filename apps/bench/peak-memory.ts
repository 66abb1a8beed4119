// Loaded into a process, and into those that it forks, to note each one's peak resident memory as it exits.
import { appendFileSync } from "node:fs";

process.on("exit", () =>
  appendFileSync(process.env.PEAK_MEMORY_FILE ?? "", `${process.resourceUsage().maxRSS * 1024}\n`),
);
