// Loaded into a process, and into those that it forks, to note each one's peak memory and CPU time as it exits.
import { appendFileSync } from "node:fs";

process.on("exit", () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const usage = { peakBytes: maxRSS * 1024, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6 };
  appendFileSync(process.env.USAGE_FILE ?? "", `${JSON.stringify(usage)}\n`);
});
