import { once } from "node:events";
import { printable } from "../../../libs/base/log/redact.ts";

const MAX_PADDED_WIDTH = 80;

/** Results go to stdout. It waits when the reader is slow. */
export async function print(text: string | Buffer): Promise<void> {
  if (!process.stdout.write(typeof text === "string" ? `${text}\n` : text)) await once(process.stdout, "drain");
}

export function printJson(value: unknown): Promise<void> {
  return print(JSON.stringify(value, null, 2));
}

/** Lines that may quote a publisher. */
export function printLines(lines: readonly string[]): Promise<void> {
  return print(lines.map(printable).join("\n"));
}

export function formatTable(header: readonly string[], rows: readonly (readonly unknown[])[]): string {
  const cells = [header, ...rows].map((row) => row.map((cell) => printable(String(cell ?? ""))));
  const widths = header.map((_, column) =>
    Math.min(
      MAX_PADDED_WIDTH,
      cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
    ),
  );
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
