import { z } from "zod";
import type { Publisher } from "../contract/feed.ts";

/** The two-letter codes in the source's `LANGUAGES` setting, sorted. */
export function chosenLanguages(publisher: Publisher, offered: readonly string[], usual: string): string[] {
  const Languages = z
    .string()
    .default(usual)
    .transform((text) => [...new Set(text.toLowerCase().match(/[^\s,;]+/g))].sort())
    .refine(
      (codes) => codes.length > 0 && codes.every((code) => offered.includes(code)),
      `a comma list out of ${offered.join(", ")}`,
    );
  return publisher.option("languages", Languages);
}
