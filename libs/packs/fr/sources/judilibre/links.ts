import { dayFirstDate } from "../../../../base/formats/dates.ts";
import { parseHtml } from "../../../../base/formats/html.ts";
import { rawTextOf, textOf } from "../../../../base/formats/xml.ts";
import type { EdgeInput } from "../../../../contract/record.ts";
import { type CourtTags, courtWithin } from "../../law/names/courts.ts";
import { docketsOfDay } from "../../law/rulings/dockets.ts";
import { edgesTo, type OtherRuling } from "../../law/rulings/other-ruling.ts";
import { type Decision, type Link, linkedId } from "./decision.ts";
import { courtOf, seatOf } from "./locations.ts";
import { numbersIn } from "./numbers.ts";

/** Any of the three fields may name the court, by a key or in words, with or without its seat. */
function linkedCourt({ title, jurisdiction, location }: Link): CourtTags | undefined {
  const names = [location, title && rawTextOf(parseHtml(title)), courtOf(jurisdiction ?? "")?.name ?? jurisdiction];
  const courts = names.flatMap((name) => (name && courtWithin(name)) || []);
  const court = courts.find(({ court_location }) => court_location) ?? courts[0];
  return court && { ...court, court_location: seatOf(location ?? "") ?? court.court_location };
}

export function rulingOf(link: Link): OtherRuling {
  const [id, court] = [linkedId(link), linkedCourt(link)];
  return {
    id,
    name: textOf(parseHtml(link.title ?? "")) ?? link.location ?? link.jurisdiction ?? undefined,
    court,
    day: link.date ? dayFirstDate(link.date) : undefined,
    numbers: numbersIn(link.number),
  };
}

function appliedText({ title }: Link, id: string): EdgeInput[] {
  const reference = textOf(parseHtml(title ?? ""));
  const properties = { extraction: "publisher_provided", raw_link_type: "visa" };
  return reference ? [{ source_id: id, target_id: null, kind: "cites", reference, properties }] : [];
}

/** Only a target can be found by its alias. The later ruling's own record gives that edge. */
function laterRuling(link: Link, id: string): EdgeInput[] {
  return edgesTo({ ...rulingOf(link), court: undefined }, id, "reviews", "forward").map((edge) => ({
    ...edge,
    source_id: edge.target_id,
    target_id: id,
    properties: { ...edge.properties, is_pending: link.ongoing || undefined },
  }));
}

/** `own` are the decision's numbers, normalised. */
export function edgesOf(id: string, decision: Decision, body: string | undefined, own: string[]): EdgeInput[] {
  const { visa, rapprochements, forward, timeline } = decision;
  const contested = decision.contested && rulingOf(decision.contested);
  if (contested?.day && !contested.id && contested.numbers.length === 0)
    contested.numbers = docketsOfDay(contested.day, body, own);
  // The timeline also lists the decision itself, and the two beside it.
  const told = [decision.decision_date?.slice(0, 10), contested?.day, forward && rulingOf(forward).day];
  const steps = (timeline ?? [])
    .flatMap((link) => (link ? rulingOf(link) : []))
    .filter((step) => step.id !== id && !(step.day && told.includes(step.day)));
  return [
    ...(visa ?? []).flatMap((link) => appliedText(link, id)),
    ...(rapprochements ?? []).flatMap((link) => edgesTo(rulingOf(link), id, "related_to", "rapprochements")),
    ...(contested ? edgesTo(contested, id, "reviews", "contested") : []),
    ...(forward ? laterRuling(forward, id) : []),
    ...steps.flatMap((step) => edgesTo(step, id, "related_to", "timeline")),
  ];
}
