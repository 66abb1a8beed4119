import { defineModel, type Model } from "../../../contract/model.ts";
import { columns, sqlFile, text } from "./vocabulary.ts";

export const POSTAL_CODE_MODEL: Model = defineModel({
  name: "mart_dim_postnummer",
  description: "Every postal code, with its place and its kommune of today.",
  owner: "bring-postnummer",
  layer: "dim",
  key: ["postnummer"],
  columns: {
    postnummer: text("The four-digit postal code."),
    poststed: text("Its place, in capitals."),
    category: text("G street addresses, P post boxes, B both, S a service, F several uses."),
    kommune_nr: text("Its kommune of today. Null if the listed one is not in dim_kommune, or has been split.", {
      references: "dim_kommune.kommune_nr",
    }),
    ...columns("kommune_name", "fylke_nr", "fylke_name"),
    listed_kommune_nr: text("The number that Bring gives, which may be no kommune's, as on Svalbard."),
    ...columns("updated_at"),
  },
  sql: sqlFile("mart_dim_postnummer"),
  accounts: [{ input: "raw.bring_postnummer", match: "o.postnummer = i.postnummer" }],
});
