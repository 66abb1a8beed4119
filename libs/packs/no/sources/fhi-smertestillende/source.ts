import { youthSurvey } from "../../feeds/youth-survey.ts";

export default youthSurvey("fhi-smertestillende", {
  table: "390",
  name: "Painkillers among pupils",
  description: "The share of pupils who take painkillers every week, from the youth survey.",
  questions: ["Where do most pupils take painkillers?"],
  answer: ["STATUS", "Minst_ukentlig"],
  since: 2014,
});
