import type { EdgeInput } from "../../../../../contract/record.ts";
import { celexAlias, celexOf } from "../../../../eu/law/aliases.ts";
import { tidy } from "../../../law/citations/patterns.ts";

const LINK_TYPES = new Set(["TRANSPOSITION", "TRANSPOSE", "DIRECTIVE_EUROPEENNE"]);

const VERB = /\btranspos(?:ition|ant|ent|e)\b/gi;
/** In a title such as "ratifiant l'ordonnance n° … portant transposition", it is the other text that transposes. */
const OTHER_TEXT = /habilit|autoris(?:e|ant) le gouvernement|(?:loi|ordonnance|décret|arrêté) (?:n ?[°º]|du \d)/i;
const OWN_NAME = /^\S{1,12} (?:n ?[°º] ?[\d-]{1,12} )?du \d{1,2}(?:er)? \S{3,9} \d{4}/i;
const JOINED = / et (?:\S{1,12} ){0,3}$/;
const MAX_CLAUSE_CHARS = 1_500;

/** DILA's own records of directives write the number with a hyphen. */
const NUMBER = /(?<![\d/-])(\d{2}|\d{4}) ?[/-] ?(\d{1,4})(?!\d| ?[/-] ?\d)/;
/** The words that matter in a clause: a kind of act, a number, and a verb that takes acts as its own objects. */
const TOKENS = new RegExp(
  String.raw`(?<joiner>(?:\bet|,|;|ainsi que) (?:de la|des) )?(?<directive>\bdirectives?\b)|` +
    String.raw`(?<other>\b(?:r[èe]glements?|d[ée]cisions?|lois?|d[ée]crets?|ordonnances?|arr[êe]t[ée]s?|articles?) )|` +
    String.raw`(?<verb>\b(?:modifi|abroge|compl[ée]t|adapt|rempla[çc]|rectifi)ant\b|\bmodifi[ée]e?s? )|` +
    String.raw`(?<noun>\b(?:modification|abrogation|adaptation|application|ex[ée]cution|mise en (?:œ|oe)uvre)s? de)|` +
    NUMBER.source,
  "gi",
);

/** Further into a clause, a number with none of these marks is rather a span of years. */
const MARK_BEFORE = /(?:directives?[^\d]{1,40}|\((?:UE|CEE?)\) ?|n ?[°º]s? ?)$/i;
const MARK_AFTER = /^ ?\/ ?(?:UE|CE|Euratom)/i;

function isActsNumber({ 0: number, index, input }: RegExpExecArray): boolean {
  const end = index + number.length;
  return MARK_BEFORE.test(input.slice(Math.max(0, index - 50), index)) || MARK_AFTER.test(input.slice(end, end + 12));
}

/** The CELEX numbers of the directives that a clause names, without those that their own titles name in turn. */
function directivesIn(clause: string): string[] {
  const found: string[] = [];
  let [isDirective, governedBy]: [boolean, "verb" | "noun" | undefined] = [false, undefined];
  for (const match of clause.matchAll(TOKENS)) {
    const { joiner, directive, other, verb, noun } = match.groups ?? {};
    if (verb || noun) governedBy = found.length === 0 ? undefined : verb ? "verb" : "noun";
    else if (other) isDirective = false;
    else if (directive) {
      // A participle takes its objects without "de", so this one belongs to "transposition" again.
      if (joiner && governedBy === "verb") governedBy = undefined;
      isDirective = true;
    } else if (isDirective && !governedBy && isActsNumber(match))
      found.push(celexOf("directive", match.at(-2) ?? "", match.at(-1) ?? "") ?? "");
  }
  return found.filter(Boolean);
}

/** What a title or a sentence says that its own text transposes. */
function transposedIn(sentence: string): string[] {
  const text = sentence.replace(OWN_NAME, "");
  const verb = [...text.matchAll(VERB)].find(({ index }) => {
    const before = text.slice(Math.max(0, index - MAX_CLAUSE_CHARS), index);
    return !OTHER_TEXT.test(before) || (JOINED.test(before.slice(-50)) && !/habilit/i.test(before));
  });
  return verb ? directivesIn(text.slice(verb.index, verb.index + MAX_CLAUSE_CHARS)) : [];
}

function transposes(sourceId: string, celex: string, extraction: string): EdgeInput {
  const reference = `directive ${celex.slice(1, 5)}/${Number(celex.slice(6))}`;
  const properties = { extraction, first_version: true };
  return {
    source_id: sourceId,
    target_id: null,
    target_alias: celexAlias(celex),
    kind: "transposes",
    reference,
    properties,
  };
}

function directiveNamedBy(title: string | null | undefined): string | undefined {
  const [, year, serial] = (/^directive/i.test(title ?? "") && NUMBER.exec(tidy(title ?? "").slice(0, 100))) || [];
  return year && serial ? celexOf("directive", year, serial) : undefined;
}

/** DILA's links of these types do not say which end transposes, so the directive is taken as the target. */
function fromLinks(id: string, ownDirective: string | undefined, links: readonly EdgeInput[]): EdgeInput[] {
  return links.flatMap(({ source_id, target_id, reference, properties }) => {
    if (!LINK_TYPES.has(String(properties?.raw_link_type))) return [];
    const [other, linked] = [source_id === id ? target_id : source_id, directiveNamedBy(reference)];
    if (!ownDirective) return linked ? transposes(id, linked, "publisher_provided") : [];
    return other && !linked ? transposes(other, ownDirective, "publisher_provided") : [];
  });
}

/** An edge for each directive that DILA's links, the text's title or its notice say that it transposes. */
export function transpositions(
  id: string,
  links: readonly EdgeInput[],
  { title, notice }: { title?: string; notice?: string } = {},
): EdgeInput[] {
  const ownDirective = directiveNamedBy(title);
  const linked = fromLinks(id, ownDirective, links);
  const isAboutAnother = /^(?:directive|rapport|avis|décision|délibération|saisine|observations)/i.test(title ?? "");
  const texts = isAboutAnother ? [] : [title ?? "", notice ?? ""].filter((text) => /transpos/i.test(text));
  const sentences = texts.flatMap((text) => text.split(/\n|\. (?=\p{Lu})/u)).map((sentence) => tidy(sentence).trim());
  const named = sentences.flatMap(transposedIn).map((celex) => transposes(id, celex, "text_extracted"));
  const keyOf = (edge: EdgeInput): string => `${edge.source_id} ${edge.target_alias}`;
  return [...new Map([...named, ...linked].map((edge) => [keyOf(edge), edge])).values()];
}
