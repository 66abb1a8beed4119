import type { EdgeInput, ParseContext } from "../../../../contract/record.ts";
import { textsIn, valuesIn } from "./blocks.ts";
import type { Notice } from "./notice.ts";
import { NO_SIREN, type Person, personOf } from "./person.ts";

type SubjectRole = "buyer" | "merger_party" | "debtor" | "subject";
type Role = SubjectRole | "seller" | "former_owner" | "former_operator" | "other_party";

export type Party = Person & { role: Role };

export interface Parties {
  /** Those that the notice is about. */
  subjects: Party[];
  others: Party[];
}

const NOBODY: Person = {
  name: undefined,
  sirens: [],
  isUnregistered: false,
  isCraftsman: false,
  legalForm: undefined,
  places: [],
  words: [],
};

/** The SIRENs in a text, with or without their spaces. */
export function sirensIn(text: string): string[] {
  const numbers = text.match(/(?<!\d)\d{3}[\s.]?\d{3}[\s.]?\d{3}(?!\d)/g) ?? [];
  return [...new Set(numbers.map((number) => number.replace(/\D/g, "")))].filter((siren) => siren !== NO_SIREN);
}

/**
 * The export's `registre` lists the numbers of all parties, and a seller's alone if the buyer has none. So a number
 * that no block has is the subject's only if nobody else could own it.
 */
function withListedNumbers({ subjects, others }: Parties, notice: Notice, role: Role): Parties {
  const known = new Set([...subjects, ...others].flatMap(({ sirens }) => sirens));
  const sirens = sirensIn(notice.summary.registrations ?? "").filter((siren) => !known.has(siren));
  if (sirens.length === 0) return { subjects, others };
  const [subject = { ...NOBODY, role, name: notice.summary.name }, second] = subjects;
  const lacksNumber = !second && subject.sirens.length === 0 && !subject.isUnregistered;
  const areOthersKnown =
    others.length > 0 ? others.every((other) => other.sirens.length > 0) : notice.family !== "vente";
  if (lacksNumber && areOthersKnown) return { subjects: [{ ...subject, sirens }], others };
  return { subjects, others: [...others, { ...NOBODY, role: "other_party", sirens }] };
}

/** Creditors object to a merger or a demerger under articles L. 236-1 and following of the commercial code. */
const MERGER_ARTICLE = /\bL\.? ?236-\d/;

/** The bulletin files mergers under sales. Without a former owner, it does not say which company takes over. */
function roleInSale({ events, formerOwners }: Notice): SubjectRole {
  const objections = textsIn(events, "acte/vente/opposition", "acte/opposition");
  return formerOwners.length === 0 && objections.some((text) => MERGER_ARTICLE.test(text)) ? "merger_party" : "buyer";
}

export function partiesOf(notice: Notice, isInsolvency: boolean, context: ParseContext): Parties {
  const cast = (blocks: unknown[], role: Role): Party[] =>
    blocks
      .map((block) => ({ ...personOf(block, context), role }))
      .filter(
        ({ sirens, words, places, isUnregistered }) =>
          isUnregistered || sirens.length + words.length + places.length > 0,
      );
  const isSale = notice.family === "vente";
  const role = isSale ? roleInSale(notice) : isInsolvency ? "debtor" : "subject";
  const changes = valuesIn(notice.events, "modificationsGenerales");
  const owners = [...notice.formerOwners, ...valuesIn(changes, "precedentProprietairePM", "precedentProprietairePP")];
  const operators = [...notice.formerOperators, ...valuesIn(changes, "precedentExploitantPM", "precedentExploitantPP")];
  const others = [...cast(owners, isSale ? "seller" : "former_owner"), ...cast(operators, "former_operator")];
  return withListedNumbers({ subjects: cast(notice.subjects, role), others }, notice, role);
}

/** One member of the tag `parties` for each number, or one with no number. */
export function describeParty({ role, name, sirens, isCraftsman }: Party): Record<string, string | boolean>[] {
  const facts = { role, ...(name && { name }), ...(isCraftsman && { is_craftsman: true }) };
  return sirens.length > 0 ? sirens.map((siren) => ({ ...facts, siren })) : [facts];
}

/** The role is in the kind, which is what a list of links shows and what an edge filter takes. */
export function linksToCompany(id: string, { role, name, sirens, isCraftsman }: Party): EdgeInput[] {
  return sirens.map((siren) => ({
    source_id: id,
    target_id: `fr.company.${siren}`,
    kind: `has_${role}`,
    reference: name ?? siren,
    properties: { extraction: "publisher_provided", role, is_craftsman: isCraftsman || undefined },
  }));
}
