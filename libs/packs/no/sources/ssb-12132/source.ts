import { kostraTable } from "../../feeds/indicators.ts";

export default kostraTable({
  table: "12132",
  name: "Social assistance rules",
  description: "KOSTRA's figures on how kommuner count other income when they set social assistance.",
  questions: ["Does a kommune count child benefit as income?"],
  tags: { topic: "welfare" },
  cells: 60_000,
});
