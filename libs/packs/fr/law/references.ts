import type { Lookup } from "../../../contract/jurisdiction.ts";
import { isId, readAddress, withSpeltDays } from "../../eu/law/typed.ts";
import { tidy } from "./citations/patterns.ts";
import { readDecision, startsWithCourt } from "./typed/decisions.ts";
import { readFrenchAddress, readIdentifier } from "./typed/identifiers.ts";
import { readLegislation } from "./typed/legislation.ts";

const ARTICLE = /\bart(?:icles?|s)?\b/i;

/** The ways in which a typed reference can be read. Several readings that find documents make it ambiguous. */
export function readReference(typed: string): Lookup[] {
  const plain = tidy(typed).trim();
  if (isId(plain)) return [];
  const address = readAddress(plain);
  const named = address ? readFrenchAddress(address.host, address.path) : plain;
  if (typeof named !== "string") return named;
  const identified = readIdentifier(named);
  if (identified.length > 0) return identified;

  const text = withSpeltDays(named.replace(/^[([«" ]{1,3}/, "").replace(/^(?:voir|cf\.?|v\.) /i, ""));
  const articleAt = text.search(ARTICLE);
  const decision = readDecision(articleAt < 0 ? text : text.slice(0, articleAt));
  const isNumbered = decision.some(({ offer }) => !offer);
  // A decision's name may hold a statute's, as in "Cons. const., n° 85-196 DC, Loi du…".
  if (startsWithCourt(text) && (isNumbered || (decision.length > 0 && articleAt < 0))) return decision;
  const legislation = readLegislation(text);
  // Beside a case number, "ord., 3 mai 2020" is a court's order.
  const isByDay = legislation.every((lookup) => "alias" in lookup && /\.\d{4}-\d\d-\d\d$/.test(lookup.alias));
  return legislation.length > 0 && !(isByDay && isNumbered) ? legislation : decision;
}
