import { youthSurvey } from "../../feeds/youth-survey.ts";

export default youthSurvey("fhi-mediebruk-spill", {
  table: "601",
  name: "Gaming among pupils",
  description: "The share of pupils who play digital games for over three hours a day, from the youth survey.",
  questions: ["Where do pupils game most?"],
  answer: ["MEDIEBRUK", "Merenn3timer"],
  since: 2013,
  topic: "leisure",
});
