import { youthSurvey } from "../../feeds/youth-survey.ts";

export default youthSurvey("fhi-fortrolig-venn", {
  table: "354",
  name: "Pupils with a close friend",
  description: "The share of pupils who have a friend whom they can confide in, from the youth survey.",
  questions: ["Where do fewest pupils have a close friend?"],
  answer: ["HARVENN", "Jatrorellerheltsikker"],
  since: 2012,
  quirks: ["A higher figure is better."],
});
