// All that `import … from "moisson"` gives. What is here stays, so nothing else of the package is exported.

export * from "../../libs/index.ts";
export {
  type GetOptions,
  type Moisson,
  type MoissonOptions,
  openMoisson,
  type RunResult,
  type SearchOptions,
} from "./open-moisson.ts";
