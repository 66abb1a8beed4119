import { defineModel, type Model } from "../../../contract/model.ts";
import { columns, sqlFile, text, typed } from "./vocabulary.ts";

const CODE_COLUMNS = {
  postnummer: text("The four-digit postal code."),
  poststed: text("Its place, in capitals."),
  category: text("G street addresses, P post boxes, B both, S a service, F several uses."),
};

const POSTAL_CODES = defineModel({
  name: "mart_dim_postnummer",
  description: "Every postal code, with its place and its kommune of today.",
  owner: "bring-postnummer",
  layer: "dim",
  key: ["postnummer"],
  columns: {
    ...CODE_COLUMNS,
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

const POSTAL_REGISTER = defineModel({
  name: "mart_bring_postnummer",
  description: "Bring's register of postal codes, with each kommune as Bring gives it.",
  layer: "dim",
  key: ["postnummer"],
  columns: {
    ...CODE_COLUMNS,
    kommune_nr: text("The number that Bring gives its kommune.", { required: true }),
    kommune_name: text("That kommune's name, in capitals."),
    ...columns("updated_at"),
  },
  sql: sqlFile("mart_bring_postnummer"),
  accounts: [{ input: "raw.bring_postnummer", match: "o.postnummer = i.postnummer" }],
});

const BOUNDARIES = defineModel({
  name: "mart_kartverket_kommune",
  description: "The outline of each kommune, simplified and clipped to the coast.",
  layer: "dim",
  key: ["kommune_nr"],
  columns: {
    kommune_nr: text("The kommune's number in the year of the boundaries, which may since have been retired."),
    kommune_name: text("Its name in the file of boundaries."),
    geometry: typed("jsonb", "A GeoJSON Polygon or MultiPolygon, in longitude and latitude.", { required: true }),
    ...columns("updated_at"),
  },
  sql: sqlFile("mart_kartverket_kommune"),
  accounts: [{ input: "raw.kartverket_kommuner", match: "o.kommune_nr = i.kommune_nr" }],
});

export const PLACE_MODELS: Model[] = [POSTAL_CODES, POSTAL_REGISTER, BOUNDARIES];
