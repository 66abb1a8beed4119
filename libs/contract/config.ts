import { z } from "zod";
import { Contributions, packList } from "./pack.ts";

export const Config = z.strictObject(
  {
    ...Contributions.shape,
    packs: packList(),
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
