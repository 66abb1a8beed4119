// Runs docs/tutorial.md as it is written, from the packed package. scripts/check-package.sh provides one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "../../libs/base/db/embedded/cluster.ts";
import { scratchFolder } from "../support/basics.ts";

const PACKAGE = process.env.TEST_PACKAGE;
const STEP = /```sh\n([^`]*)```(?:\n\n```text\n([^`]*)```)?/g;

test.skipIf(!PACKAGE)("each step of the tutorial prints what the page shows", { timeout: 600_000 }, async () => {
  const [cwd, port] = [scratchFolder(), await freePort()];
  const page = readFileSync("docs/tutorial.md", "utf8").replaceAll(":3000", `:${port}`);
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(MOISSON_|DATABASE_URL|REDIS_URL|NODE_ENV)/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), MOISSON_PACKAGE: PACKAGE, PORT: String(port) };
  const steps = [...page.matchAll(STEP)];
  expect(steps).toHaveLength(page.split("```sh").length - 1);

  for (const [, commands, shown = ""] of steps) {
    // A group of its own, as in a terminal, so that Ctrl-C reaches all of it.
    const shell = spawn("bash", ["-ec", commands], { cwd, env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    let output = "";
    for (const stream of [shell.stdout, shell.stderr]) stream.on("data", (text) => (output += text));
    const ended = once(shell, "close");
    onTestFinished(async () => {
      if (shell.exitCode === null && shell.signalCode === null) process.kill(-shell.pid, "SIGINT");
      await ended;
    });
    if (!commands.includes("moisson start")) expect((await ended)[0], commands + output).toBe(0);
    for (const line of shown.split("\n").filter(Boolean)) await expect.poll(() => output).toContain(line);
  }
});
