import { slug } from "../../../base/formats/text.ts";

const IMPORTANCE = new Map(
  Object.entries({
    highest_importance: ["A", "R", "rapport", "particular_interest"],
    high_importance: ["B", "C+", "bulletin", "recueil"],
    medium_importance: ["bulletin_information"],
    low_importance: ["C", "diffuse", "internet"],
    minimal_importance: ["D", "Z", "non_diffuse"],
  }).flatMap(([level, grades]) => grades.map((grade) => [grade, level] as const)),
);

/** The court's own publication grade, and what it means on the scale that all jurisdictions share. */
export function gradeTags(grade: string | undefined): { official_grade?: string; importance_level?: string } {
  return { official_grade: grade, importance_level: IMPORTANCE.get(grade ?? "") };
}

/** For a source whose publisher grades nothing. The second key marks the level as assumed. */
export function defaultImportance(level: string): Record<string, string> {
  return { importance_level: level, _importance_level_default: level };
}

const CASSATION_BENCHES: [RegExp, string][] = [
  [/assemblee_pleniere/, "full_court"],
  [/chambre_mixte/, "grand_bench"],
  [/chambres_reunies/, "combined_chambers"],
  [/restreinte/, "reduced_bench"],
];

const ADMINISTRATIVE_BENCHES: [RegExp, string][] = [
  [/assemblee|pleniere/, "full_court"],
  [/^(avis_)?section(_du_contentieux)?$/, "grand_bench"],
  [/reunies|(^|_)ssr$/, "combined_chambers"],
  [/collegiale/, "standard_bench"],
  [/juge_(des_referes|unique|statuant_seul)|magistrat|^president|(^|_)ju(_|$)/, "single_judge"],
  [/jugeant_seule|(^|_)ssjs$/, "reduced_bench"],
];

function benchAmong(benches: [RegExp, string][], formation: string): string {
  const name = slug(formation);
  return benches.find(([pattern]) => pattern.test(name))?.[1] ?? "standard_bench";
}

/** A ruling's number is followed by its bench and its publication: `F-B` is a reduced bench, `FS-B` a section. */
const REDUCED_BENCH_MARK = /\d\s{1,3}F ?-\s?[BDP]\b/;
const HEADING_CHARS = 1_500;

/** `body` is for a record that names the chamber and not the bench. */
export function cassationBench(formation: string | undefined, body = ""): string {
  const bench = benchAmong(CASSATION_BENCHES, formation ?? "");
  return bench === "standard_bench" && REDUCED_BENCH_MARK.test(body.slice(0, HEADING_CHARS)) ? "reduced_bench" : bench;
}

export function administrativeBench(formation: string | undefined): string | undefined {
  return formation && benchAmong(ADMINISTRATIVE_BENCHES, formation);
}
