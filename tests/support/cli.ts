import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { onTestFinished } from "vitest";
import { endProcess } from "../../tools/chaos/servers.ts";

export const MAIN = resolve("dist/apps/cli/main.js");

/** The built command, with only the given settings. */
export function launch(args, env, input, cwd) {
  const child = spawn(process.execPath, [MAIN, ...args], { cwd, env: { PATH: process.env.PATH, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
  child.stdin.end(input);
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  onTestFinished(() => endProcess(child, "SIGTERM"));
  return { child, output, ended };
}

export const moisson = (args, env = {}, input = "", cwd = undefined) => launch(args, env, input, cwd).ended;
