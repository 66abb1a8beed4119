import { kostraTable } from "../../feeds/indicators.ts";

export default kostraTable({
  table: "12131",
  name: "Social assistance rates",
  description: "KOSTRA's figures on the monthly rates of social assistance.",
  questions: ["What does a kommune pay a single person on social assistance?"],
  tags: { topic: "welfare" },
  cells: 60_000,
});
