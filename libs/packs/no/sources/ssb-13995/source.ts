import { kostraTable } from "../../feeds/indicators.ts";

export default kostraTable({
  table: "13995",
  name: "Recipients of social assistance",
  description: "KOSTRA's figures on who receives social assistance, and for how long.",
  questions: ["How many people in a kommune live on social assistance?"],
  tags: { topic: "welfare" },
  cells: 121_000,
});
