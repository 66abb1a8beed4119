import { youthSurvey } from "../../feeds/youth-survey.ts";

export default youthSurvey("fhi-livskvalitet", {
  table: "373",
  name: "Quality of life among pupils",
  description: "The share of pupils who rate their life from 8 to 10, from the youth survey.",
  questions: ["Where are pupils most content?"],
  answer: ["LIVSKVALITET", "8_10"],
  since: 2021,
  quirks: ["A higher figure is better."],
});
