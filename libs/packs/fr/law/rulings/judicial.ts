import { plainTextOf } from "../../../../base/formats/html.ts";
import { slug } from "../../../../base/formats/text.ts";

export interface JudicialRuling {
  /** The publisher's word for it, as a slug. */
  nature: string;
  formation: string | null | undefined;
  ecli: string | null | undefined;
  body: string | undefined;
}

const HEADING_CHARS = 1_500;
const HEADING = /^ {0,9}(?:(O ?R ?D ?O ?N ?N ?A ?N ?C ?E)(?! DE CL[OÔ]TURE)|A ?R ?R ?[EÊ] ?T|JUGEMENT)\b/m;

/** A heading can name the decision under appeal, so it overrules the label only if the rest of the text agrees. */
function typeByHeading(body: string, labelled: string): string {
  const heading = HEADING.exec(plainTextOf(body.slice(0, HEADING_CHARS)).replaceAll("\u00a0", " "));
  if (!heading || (heading[1] ? "order" : "judgment") === labelled) return labelled;
  if (!/pr[ée]sent (?:arr[êe]t|jugement)/i.test(body)) return "order";
  return heading[1] || !/pr[ée]sente ordonnance/i.test(body) ? "judgment" : "order";
}

/** The `type` of a civil or criminal court's ruling. Courts of appeal label many of their orders as judgments. */
export function judicialType({ nature, formation, ecli, body }: JudicialRuling): string {
  const labels = `${nature} ${slug(formation ?? "")}`;
  const series = /^ECLI:FR:CCASS:\d{4}:(AV|OR)/.exec(ecli ?? "")?.[1];
  if (series === "AV" || /(?:^|[ _])avis(?:[ _]|$)/.test(labels)) return "advisory_opinion";
  if (series === "OR") return "order";
  return typeByHeading(body ?? "", /(?:^|[ _])ordo(?:nnance|$)/.test(labels) ? "order" : "judgment");
}
