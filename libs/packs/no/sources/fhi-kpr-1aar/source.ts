import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable } from "../../feeds/indicators.ts";

export default fhiTable("fhi-kpr-1aar", {
  table: "370",
  name: "Use of primary care",
  description: "Users of general practitioners and emergency rooms, by group of diagnoses.",
  questions: ["Where do most people see a doctor for mental complaints?"],
  tags: { topic: "health" },
  cells: 3_900_000,
  dimensions: [
    fhi.region,
    fhi.period,
    fhi.sex,
    { ...fhi.age, headline: "fold" },
    {
      code: "KODEGRUPPE",
      column: "diagnosis_group",
      meaning: "Group of diagnoses",
      format: "FHI's code for it",
      notes: "Groups overlap: P01_P29ogP70_P99 is the union of two others.",
      headline: "fold",
    },
    fhi.measure,
  ],
  quirks: [
    "It has no figures for bydeler.",
    "The kommune fact has a measure for each age band. The widest is `0_74`, so none covers everyone.",
    "`RATE` is per 1,000.",
  ],
});
