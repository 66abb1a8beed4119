import { spawn } from "node:child_process";
import { onTestFinished } from "vitest";
import { endProcess } from "../../tools/chaos/servers.ts";

/** Runs until the test ends. If the test fails, the end of what the program said is shown. */
export function startProgram(program, flags, cwd) {
  const child = spawn(program, flags.trim().split(/\s+/), { cwd, stdio: ["ignore", "ignore", "pipe"] });
  let said = "";
  child.stderr.on("data", (text) => (said = (said + text).slice(-3_000)));
  onTestFinished(async ({ task }) => {
    await endProcess(child);
    if (task.result?.state === "fail") process.stderr.write(`${program} said:\n${said}\n`);
  });
}
