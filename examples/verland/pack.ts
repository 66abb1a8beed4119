// Verland is made up, and so are its courts, rulings and figures. ISO 3166 leaves the code XA to users.

import { definePack } from "moisson";
import { verland } from "./jurisdiction.ts";
import { clearance } from "./models/clearance.ts";

export const verlandPack = definePack({
  key: "xa",
  name: "Verland",
  folder: new URL("./sources/", import.meta.url),
  jurisdictions: [verland],
  models: [clearance],
});
