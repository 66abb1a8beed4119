import type { Described } from "../../../contract/jurisdiction.ts";

const GRADES: Record<string, string> = {
  rapport: "selected for the Cour de cassation's annual report",
  particular_interest: "marked by the court as of particular interest",
  bulletin: "published in the Bulletin",
  bulletin_information: "noted in the Bulletin d'information",
  diffuse: "not published in the Bulletin",
  internet: "announced on the court's site only",
  non_diffuse: "not circulated",
  recueil: "published in the financial courts' Recueil",
  A: "published in the Recueil Lebon",
  B: "noted in the tables of the Recueil Lebon",
  R: "marked by its court as of major interest",
  "C+": "unreported, and marked by its court as of interest",
  C: "unreported",
  D: "unreported, of interest to the parties only",
  Z: "unreported, of interest to the parties only",
};

const BENCHES: Record<string, string> = {
  full_court: "the full court (assemblée)",
  grand_bench: "an enlarged bench (chambre mixte, or section du contentieux)",
  combined_chambers: "several chambers sitting together",
  standard_bench: "an ordinary bench",
  reduced_bench: "a reduced bench",
  single_judge: "a single judge",
};

const wordsFor = (table: Record<string, string>, value: unknown): string | undefined =>
  typeof value === "string" && Object.hasOwn(table, value) ? table[value] : undefined;

export function describe({ kind, tags }: Described): Record<string, string | undefined> {
  if (kind !== "decision") return {};
  return {
    grade: wordsFor(GRADES, tags.official_grade) ?? "not graded by its court",
    bench: wordsFor(BENCHES, tags.formation_solemnity),
    text: tags.partial ? "partial: the court publishes only extracts" : undefined,
  };
}
