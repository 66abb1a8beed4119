import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { parseJsonText, readJsonObjects } from "../base/formats/json.ts";
import type { LocalFile } from "../contract/feed.ts";

/** Each object of a saved JSON file, with its place in it. */
export async function* savedObjects(file: LocalFile): AsyncGenerator<{ name: string; bytes: Buffer }> {
  const { size } = await stat(file.path);
  const input = createReadStream(file.path);
  let count = 0;
  for await (const bytes of readJsonObjects(input, file.name)) {
    file.onProgress?.(input.bytesRead / size);
    yield { name: `${file.name}, object ${++count}`, bytes };
  }
}

/** For finding an entry's id. What is wrong with it is for the parser to say. */
export function peekJson(bytes: Buffer): Record<string, unknown> {
  try {
    return (parseJsonText(bytes.toString()) ?? {}) as Record<string, unknown>;
  } catch {
    return {};
  }
}
