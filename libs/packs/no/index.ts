import { definePack, type Pack } from "../../contract/pack.ts";
import { type CubeSource, factModel, indicatorModel } from "./models/indicators.ts";
import { LABEL_MODELS } from "./models/labels.ts";
import { MART_MODELS } from "./models/marts.ts";
import { REGION_MODELS } from "./models/regions.ts";
import { SUPPLY_MODELS } from "./models/supply.ts";
import { atlas } from "./pages/atlas.ts";

export { fhiApi } from "./feeds/fhi.ts";
export { fhiTable, ssbTable } from "./feeds/indicators.ts";
export { pxWeb } from "./feeds/ssb.ts";

export const norwayPack: Pack = definePack({
  key: "no",
  name: "Norway",
  atlas,
  examples: { tableSearch: "income, chapters, ssb-08764" },
  demo: async () => (await import("./demo/story.ts")).norwegianStory(),
  folder: new URL("./sources/", import.meta.url),
  models: [
    ...LABEL_MODELS,
    ...REGION_MODELS,
    (sources) => {
      const cubes = sources.filter((source): source is CubeSource => source.cube !== undefined);
      return [...cubes.map(indicatorModel), factModel(cubes)];
    },
    ...SUPPLY_MODELS,
    ...MART_MODELS,
  ],
});
