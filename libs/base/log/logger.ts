import { type Logger, pino } from "pino";
import { printable, redact } from "./redact.ts";

export type { Logger };

interface LogSettings {
  logLevel: "debug" | "info" | "warn" | "error" | "silent";
  logFormat: "text" | "json";
}

const ERASE_LINE = "\r\x1b[2K";

function asPlainText(jsonLine: string): string {
  const { time, level, msg } = JSON.parse(jsonLine) as { time: string; level: string; msg: string };
  // A progress bar may be on the terminal's current line; it redraws itself below.
  return `${process.stderr.isTTY ? ERASE_LINE : ""}${time.slice(0, 19)}Z ${level.padEnd(5)} ${printable(msg)}\n`;
}

export function createLogger({ logLevel, logFormat }: LogSettings): Logger {
  return pino(
    { level: logLevel, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    { write: (line) => process.stderr.write(redact(logFormat === "json" ? line : asPlainText(line))) },
  );
}
