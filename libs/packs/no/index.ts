import type { Model } from "../../contract/model.ts";
import { definePack, type Pack } from "../../contract/pack.ts";
import { factModel } from "./models/fact.ts";
import { indicatorSummary, indicatorViews } from "./models/indicator-views.ts";
import { type CubeSource, hasColumn, indicatorModel } from "./models/indicators.ts";
import { LABEL_MODELS } from "./models/labels.ts";
import { MART_MODELS } from "./models/marts.ts";
import { NGO_MODELS } from "./models/ngos.ts";
import { PLACE_MODELS } from "./models/places.ts";
import { REGION_MODELS } from "./models/regions.ts";
import { REGISTER_MODELS } from "./models/registers.ts";
import { SERVICE_MODELS } from "./models/services.ts";
import { SUPPLY_MODELS } from "./models/supply.ts";
import { atlas } from "./pages/atlas.ts";

export { fhiApi } from "./feeds/fhi.ts";
export { fhiTable, ssbTable } from "./feeds/indicators.ts";
export { pxWeb } from "./feeds/ssb.ts";

/** For the models that the first release lacked, whose names users may have taken. */
const givingWay = (models: Model[]): Model[] => models.map((model) => ({ ...model, givesWay: true }));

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
    ...givingWay(PLACE_MODELS),
    (sources) => {
      const cubes = sources.filter((source): source is CubeSource => source.cube !== undefined);
      const regional = cubes.filter(({ cube }) => hasColumn(cube, "region_code"));
      return [
        ...cubes.map(indicatorModel),
        factModel(regional),
        indicatorSummary(regional),
        ...givingWay(indicatorViews(regional)),
      ];
    },
    ...SUPPLY_MODELS,
    ...givingWay([...SERVICE_MODELS, ...NGO_MODELS]),
    ...MART_MODELS,
    ...givingWay(REGISTER_MODELS),
  ],
});
