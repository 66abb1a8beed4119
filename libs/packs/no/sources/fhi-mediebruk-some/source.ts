import { youthSurvey } from "../../feeds/youth-survey.ts";

export default youthSurvey("fhi-mediebruk-some", {
  table: "602",
  name: "Social media among pupils",
  description: "The share of pupils who use social media for over three hours a day, from the youth survey.",
  questions: ["Where do pupils use social media most?"],
  answer: ["MEDIEBRUK", "Merenn3timer"],
  since: 2015,
  topic: "leisure",
});
