import { youthSurvey } from "../../feeds/youth-survey.ts";

export default youthSurvey("fhi-alkohol", {
  table: "332",
  name: "Alcohol among pupils",
  description: "The share of pupils who have used alcohol in the last year, from the youth survey.",
  questions: ["Where do most pupils drink?"],
  answer: ["ANTALL_GANGER", "engangellerflere"],
  since: 2012,
});
