import { definePack, type Pack } from "../../contract/pack.ts";
import { europe } from "./law/jurisdiction.ts";

export const europePack: Pack = definePack({
  key: "eu",
  name: "Europe",
  folder: new URL("./sources/", import.meta.url),
  jurisdictions: [europe],
});
