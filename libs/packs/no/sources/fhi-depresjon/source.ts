import { youthSurvey } from "../../feeds/youth-survey.ts";

export default youthSurvey("fhi-depresjon", {
  table: "339",
  name: "Depressive symptoms among pupils",
  description: "The share of pupils who have depressive symptoms, from the youth survey.",
  questions: ["Where do most pupils report depressive symptoms?"],
  answer: ["DEPRESJON", "Ja"],
  since: 2012,
  quirks: ["`SOES` also has `1` to `3`, which the kommune fact leaves out."],
});
