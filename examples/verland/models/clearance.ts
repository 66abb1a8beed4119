import { defineModel } from "moisson";

export const clearance = defineModel({
  name: "mart_verland_clearance",
  description: "How well each court keeps up with its cases, over all years.",
  sql: new URL("./clearance.sql", import.meta.url),
  key: ["court"],
  columns: {
    court: { type: "text", description: "The court's name." },
    opened: { type: "bigint", description: "Cases opened.", required: true },
    clearance_rate: { type: "numeric", description: "Cases closed per 100 opened.", range: [0, 1000] },
  },
});
