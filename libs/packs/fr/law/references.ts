import type { Lookup } from "../../../contract/jurisdiction.ts";
import { readAddress, withSpeltDays } from "../../eu/law/typed.ts";
import { tidy } from "./citations/patterns.ts";
import { readDecision, startsWithCourt } from "./typed/decisions.ts";
import { readFrenchAddress, readIdentifier } from "./typed/identifiers.ts";
import { readLegislation } from "./typed/legislation.ts";

/** The ways in which a typed reference can be read. Several readings that find documents make it ambiguous. */
export function readReference(typed: string): Lookup[] {
  const plain = tidy(typed).trim();
  const address = readAddress(plain);
  const named = address ? readFrenchAddress(address.host, address.path) : plain;
  if (typeof named !== "string") return named;
  const identified = readIdentifier(named);
  if (identified.length > 0) return identified;

  const text = withSpeltDays(named.replace(/^[([«" ]{1,3}/, "").replace(/^(?:voir|cf\.?|v\.) /i, ""));
  const decision = readDecision(text);
  // A decision's name may hold a statute's, as in "Cons. const., n° 85-196 DC, Loi du…".
  if (startsWithCourt(text) && decision.some(({ offer }) => !offer)) return decision;
  const legislation = readLegislation(text);
  return legislation.length > 0 ? legislation : decision;
}
