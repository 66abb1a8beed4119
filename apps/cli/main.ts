#!/usr/bin/env node
import { CommanderError } from "commander";
import { UsageError } from "../../libs/base/errors/errors.ts";
import { messageOf } from "../../libs/base/errors/message.ts";
import { printable } from "../../libs/base/log/redact.ts";
import { createProgram } from "./program.ts";
import { interruption } from "./support/interruption.ts";

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  // The reader has what it wanted, as with `moisson parse … | head`.
  if (interruption.reason === "EPIPE") return 0;
  const message = interruption.aborted
    ? "interrupted. Run the command again to go on from where it stopped."
    : messageOf(error);
  process.stderr.write(`moisson: ${printable(message)}\n`);
  return error instanceof UsageError ? 2 : 1;
}

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
// A client that is still trying to reach a dead server must not keep the process alive.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write("", resolve))),
);
process.exit();
