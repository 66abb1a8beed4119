// The administrative courts' publishers have no field for the decision under appeal. A ruling's opening tells it.

import { plainTextOf } from "../../../../base/formats/html.ts";
import type { EdgeInput } from "../../../../contract/record.ts";
import { SEAT } from "../citations/decisions.ts";
import { DATE, dayOfWords, NUMBER_SIGN, tidy } from "../citations/patterns.ts";
import { identifyCourt } from "../names/courts.ts";
import { edgesTo, type OtherRuling } from "./other-ruling.ts";

const OPENING_CHARS = 40_000;
const REASONS = /Considérant (?:ce qui suit|qu)|Vu les autres pièces|Après avoir entendu/;
const NUMBERS = String.raw`${NUMBER_SIGN}(\d[\dA-Z/, et-]{4,120}?),? (?:du|en date du) (${DATE})`;
/** "Par un arrêt n° 19NT00359 du 11 février 2021", or "d'annuler le jugement n° 1700719 du 27 novembre 2018". */
const STEP = new RegExp(`(?:par une?|(annuler|réformer) l[e'] ?) ?(?:arrêt|jugement|ordonnance) ${NUMBERS}`, "gi");
const ASKS_TO_ANNUL = new RegExp(
  String.raw`(?:annuler|réformer|annulation d[e']|réformation d[e']) ?[^.;:]{0,60}?\b(?:ce|cet|cette|ces|le|l') ?` +
    "(?:derni[eè]re? |second )?(?:arrêt|jugement|ordonnance)s?(?![a-zé])",
);
/** A court that has no jurisdiction sends the appeal on, and that order is not what is appealed. */
const SENDS_ON = /^,? enregistré|^[^.]{0,250}\b(?:a transmis|transmet)/;
const TRIBUNAL = new RegExp(`tribunal administratif ${SEAT.replace("L[ae] ", "L[ae] |la ")}(?: française)?`, "gu");
const NEAR_CHARS = 200;

function rulingOf(step: RegExpExecArray, opening: string): OtherRuling | undefined {
  const [day, end] = [dayOfWords(step[3]), step.index + step[0].length];
  const ofAppeal = step[2]?.match(/\b\d\d[A-Z]{2}\d{5}\b/g);
  if (ofAppeal) {
    const name = "Cour administrative d'appel";
    return { name, court: identifyCourt(name), day, numbers: ofAppeal };
  }
  const [sentence, numbers] = [opening.slice(end, end + NEAR_CHARS), step[2]?.match(/(?<![\d/])\d{6,7}\b/g)];
  const named = sentence.match(TRIBUNAL)?.[0];
  const isSame = /^[^.]{0,80}(?:tribunal|juge des référés|magistrat)/.test(sentence);
  const name = named ?? (isSame ? opening.slice(0, step.index).match(TRIBUNAL)?.at(-1) : undefined);
  return numbers && name ? { name: `T${name.slice(1)}`, court: identifyCourt(name), day, numbers } : undefined;
}

/** An edge to each judgment that the ruling is asked to annul. Those that only led up to it get none. */
export function appealEdges(id: string, court: string | undefined, body: string | null | undefined): EdgeInput[] {
  if (court !== "conseil_etat" && court !== "cour_administrative_appel") return [];
  const [opening = ""] = tidy(plainTextOf(body?.slice(0, OPENING_CHARS) ?? "")).split(REASONS, 1);
  const steps = [...opening.matchAll(STEP)].filter(
    ({ 0: words, 1: verb, index }) => verb || !SENDS_ON.test(opening.slice(index + words.length).slice(0, 300)),
  );
  return steps.flatMap((step, place) => {
    const sequel = opening.slice(step.index + step[0].length, steps[place + 1]?.index);
    const request = sequel.slice(Math.max(0, sequel.search(/demand(?:e|ent) (?:au|à la)\b/)));
    const isAsked = step[1]
      ? /demand(?:e|ent)\b/.test(opening.slice(0, step.index))
      : request !== sequel && ASKS_TO_ANNUL.test(request);
    const ruling = isAsked ? rulingOf(step, opening) : undefined;
    return ruling ? edgesTo(ruling, id, "reviews", "opening") : [];
  });
}
