import { youthSurvey } from "../../feeds/youth-survey.ts";

export default youthSurvey("fhi-mediebruk-underhold", {
  table: "667",
  name: "Streaming among pupils",
  description: "The share of pupils who stream for over three hours a day, from the youth survey.",
  questions: ["Where do pupils stream most?"],
  answer: ["MEDIEBRUK", "Merenn3timer"],
  since: 2018,
  topic: "leisure",
});
