import { definePack, type Pack } from "../../contract/pack.ts";
import { europePack } from "../eu/index.ts";
import { france } from "./law/jurisdiction.ts";

export { dataGouvCsv } from "./feeds/data-gouv.ts";
export { dilaArchives } from "./feeds/dila/archives.ts";

export const francePack: Pack = definePack({
  key: "fr",
  name: "France",
  uses: [europePack],
  folder: new URL("./sources/", import.meta.url),
  jurisdictions: [france],
  examples: { firstSources: ["constit", "cnil"], documentSearch: 'bail "vice caché" -commercial' },
  demo: async () => new (await import("./demo/story.ts")).FrenchStory(),
});
