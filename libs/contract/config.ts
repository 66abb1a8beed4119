import { z } from "zod";
import type { SourceDefinition } from "./define-source.ts";

export const Config = z.strictObject(
  {
    sources: z.array(z.custom<SourceDefinition>(), "must be an array of sources").default([]),
    /** Each `<folder>/<key>/source.ts` is a source too. It is relative to the configuration. */
    folder: z.string().default("sources"),
  },
  {
    error: ({ code }) =>
      code === "invalid_type" ? "its default export must be defineConfig({ sources: [...] })" : undefined,
  },
);

/** For the default export of `moisson.config.ts`. */
export const defineConfig = (config: z.input<typeof Config> = {}): z.input<typeof Config> => config;
