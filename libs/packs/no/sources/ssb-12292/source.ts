import { kostraTable } from "../../feeds/indicators.ts";

export default kostraTable({
  table: "12292",
  name: "Care services",
  description: "KOSTRA's figures on home care and institutions.",
  questions: ["How many people in a kommune receive care?"],
  tags: { topic: "health" },
  cells: 480_000,
});
