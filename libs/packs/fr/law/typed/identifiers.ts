import { ecliAlias, isEcli } from "../../../../contract/ecli.ts";
import type { Lookup } from "../../../../contract/jurisdiction.ts";
import { articleAlias, textAlias } from "../names/aliases.ts";

const IDCC = /\bIDCC ?(?:n ?[°ºo] ?)?:? ?(\d{1,6})\b/i;
const REGISTER = /\b(?:R\.?C\.?S|SIRE[NT])\b/i;
const REGISTERED = /(?<!\d)(\d{3})[ .]?(\d{3})[ .]?(\d{3})(?: ?\d{3} ?\d\d)?(?!\d)/;
const NOR = /\bNOR ?:? ?([A-Z]{4}\d{7}[A-Z])\b/i;
const BOFIP = /^BOI(?:-(?:[A-Z]{1,8}|\d{1,7})\b){1,12}(-\d{8})?/i;
const DILA_ID = /\b[A-Z]{4}(?:ARTI|SCTA|TEXT|CONT)\d{12}\b/gi;
/** From the part to the whole. */
const DILA_KINDS = ["ARTI", "SCTA", "TEXT", "CONT"];
const ELI = /\/eli\/([a-z_]{3,24})\/\d{4}\/\d{1,2}\/\d{1,2}\/([\w-]{3,14})\/(?:jo|lc)\/(?:article_([\w-]{1,20}))?/i;

export const WHOLE_TEXTS = ["legislation", "official_journal", "labor"].map((structure_type) => ({ structure_type }));

/** A text's articles and sections carry its NOR too. */
function byNor(nor: string, article?: string): Lookup[] {
  const parts = article
    ? [{ article_number: article }]
    : [...WHOLE_TEXTS, { court: "cnil" }, { court: "conseil_constitutionnel" }];
  return parts.map((tags) => ({ tags: { nor: nor.toUpperCase(), ...tags } })) as Lookup[];
}

export const byEcli = (ecli: string): Lookup[] => [{ alias: ecliAlias(ecli) }, { tags: { ecli: ecli.toUpperCase() } }];

/** What names one thing by a key of its own, with whatever is written around it. */
export function readIdentifier(text: string): Lookup[] {
  const compact = text.replaceAll(" ", "").toUpperCase();
  const hasArticle = /\bart(?:icles?)?\b/i.test(text);
  const idcc = (IDCC.exec(text) ??
    /^(?:CCN|convention collective(?: nationale)?) (?:n ?[°ºo] ?)?(\d{1,4})$/i.exec(text))?.[1];
  if (idcc && !hasArticle) return [{ alias: `fr.idcc.${Number(idcc)}` }];
  const siren =
    /^(?:SIREN|SIRET|RCS|FR\d\d)?:?(\d{9})(?:\d{5})?$/.exec(compact.replaceAll(".", ""))?.[1] ??
    (REGISTER.test(text) ? REGISTERED.exec(text)?.slice(1).join("") : undefined);
  if (siren) return [{ id: `fr.company.${siren}` }];
  const nor = /^(?:NOR:?)?([A-Z]{4}\d{7}[A-Z])$/.exec(compact)?.[1] ?? NOR.exec(text)?.[1];
  const article = /\bart(?:icle|\.)? ?(\d{1,4}(?:-\d{1,3})?)(?:er)?(?:$|,| d[eu] )/i.exec(text)?.[1];
  // A numbered text is better known by its number, which its consolidated versions share.
  if (nor && (article || !hasArticle) && !/\d\d-\d{1,4}\b.{0,200}NOR/i.test(text)) return byNor(nor, article);
  const bofip = /^(BOI-[A-Z0-9-]+?)(-\d{8})?$/.exec(compact);
  const [number, version] =
    (bofip && !/ \w/.test(text) ? [compact, bofip[2]] : BOFIP.exec(text.replace(/^BOFiP\W{1,3}/i, ""))) ?? [];
  if (number)
    return [
      { tags: version ? { version_number: number.toUpperCase() } : { number: number.toUpperCase(), type: "guidance" } },
    ];
  if (isEcli(compact)) return byEcli(compact);
  if (/^FR:/.test(compact) && isEcli(`ECLI:${compact}`)) return byEcli(`ECLI:${compact}`);
  return /^[A-Z]{8}\d{12}$/.test(compact) ? [{ id: `fr.${compact.toLowerCase()}` }] : [];
}

function readLegifrance(path: string): Lookup[] {
  const [, nature = "", mark, article] = ELI.exec(path) ?? [];
  if (mark && !/^\d/.test(mark)) return byNor(mark, article);
  if (mark) {
    const alias = textAlias(nature.replace(/_.*/, ""), mark);
    return [{ alias: article ? articleAlias(alias, article) : alias }];
  }
  const rankOf = (id: string): number => DILA_KINDS.indexOf(id.slice(4, 8).toUpperCase());
  const [found] = (path.match(DILA_ID) ?? []).toSorted((a, b) => rankOf(a) - rankOf(b));
  if (!found) return [];
  const id = `fr.${found.toLowerCase()}`;
  // The consolidated text goes by the id of its first publication.
  if (!/^fr\.(?:jorf|legi)text/.test(id)) return [{ id }];
  const fallback = "The text as first published is not loaded. This is its consolidated version.";
  return path.startsWith("/jorf/") ? [{ id }, { tags: { cid: id }, fallback }] : [{ id }, { tags: { cid: id } }];
}

/** What a publisher's address names: a reference in words, or the lookups themselves. */
export function readFrenchAddress(host: string, path: string): string | Lookup[] {
  const taken = (pattern: RegExp): string[] => pattern.exec(path)?.slice(1) ?? [];
  if (host.endsWith(".legifrance.gouv.fr")) return readLegifrance(path);
  if (host.endsWith(".courdecassation.fr"))
    return taken(/\/decision\/(?:export\/)?([\da-f]{24})\b/i).map((id) => ({ id: `fr.judi_${id.toLowerCase()}` }));
  if (host.endsWith(".conseil-etat.fr")) {
    const [day, number] = taken(/\/CE\/decision\/(\d{4}-\d\d-\d\d)\/(\d{1,6})\b/i);
    return number ? `CE, ${day}, n° ${number}` : [];
  }
  if (host.endsWith(".conseil-constitutionnel.fr")) {
    const [year = "", number = "", review] = taken(/\/decision\/(\d{4})\/(\d{3,8})(?:_\d{1,4}){0,9}([A-Z]{1,4})\.htm/);
    const yearChars = year < "2000" || number.startsWith("9") ? 2 : 4;
    return review ? `Cons. const., n° ${number.slice(0, yearChars)}-${number.slice(yearChars)} ${review}` : [];
  }
  if (host.endsWith(".bofip.impots.gouv.fr")) return taken(/identifiant=(BOI-[A-Z\d-]{1,60})/i)[0] ?? [];
  return host.endsWith(".annuaire-entreprises.data.gouv.fr")
    ? (taken(/[/-](\d{9})(?:\d{5})?(?:$|[?#/])/)[0] ?? [])
    : [];
}
