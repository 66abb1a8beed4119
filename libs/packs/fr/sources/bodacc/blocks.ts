// Reads the publisher's nested blocks, in which any member may be an object or a list. Paths are exact, so that a value
// in a new place is reported as unread.
import { repairMojibake } from "../../../../base/formats/mojibake.ts";
import { repairControls, squeeze } from "../../../../base/formats/text.ts";

/** Paths come from the code and never from a file, so this cache stays small. */
const STEPS = new Map<string, string[]>();

function collect(value: unknown, steps: readonly string[], depth: number, found: unknown[]): void {
  if (value === undefined || value === null) return;
  const name = steps[depth];
  if (Array.isArray(value)) for (const item of value) collect(item, steps, depth, found);
  else if (name === undefined) found.push(value);
  else if (typeof value === "object") collect((value as Record<string, unknown>)[name], steps, depth + 1, found);
}

/** All that is at these paths, such as `acte/vente`, in the order of the paths. */
export function valuesIn(block: unknown, ...paths: string[]): unknown[] {
  const found: unknown[] = [];
  for (const path of paths) {
    if (!STEPS.has(path)) STEPS.set(path, path.split("/"));
    collect(block, STEPS.get(path) ?? [], 0, found);
  }
  return found;
}

/** The texts at these paths, each on one line, without the blank ones. */
export function textsIn(block: unknown, ...paths: string[]): string[] {
  return valuesIn(block, ...paths)
    .filter((value) => typeof value === "string" || typeof value === "number")
    .map((value) => squeeze(repairMojibake(repairControls(String(value)))))
    .filter(Boolean);
}
