import { youthSurvey } from "../../feeds/youth-survey.ts";

export default youthSurvey("fhi-hasj", {
  table: "363",
  name: "Cannabis among pupils",
  description: "The share of pupils who have used cannabis in the last year, from the youth survey.",
  questions: ["Where have most pupils used cannabis?"],
  answer: ["ANTALL_GANGER", "engangellerflere"],
  since: 2012,
});
