import { youthSurvey } from "../../feeds/youth-survey.ts";

export default youthSurvey("fhi-ensomhet", {
  table: "348",
  name: "Loneliness among pupils",
  description: "The share of pupils who are troubled by loneliness, from the youth survey.",
  questions: ["Where are most pupils lonely?"],
  answer: ["NIVA_PLAGET", "ganske_veldigmyeplaget"],
  since: 2012,
});
