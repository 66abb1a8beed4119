import { kostraTable } from "../../feeds/indicators.ts";

export default kostraTable({
  table: "12063",
  name: "Municipal leisure services",
  description: "KOSTRA's figures on youth clubs and support for voluntary associations.",
  questions: ["Which kommuner run leisure centres?"],
  tags: { topic: "leisure" },
  cells: 147_000,
});
