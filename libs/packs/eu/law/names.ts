import { celexAlias } from "./aliases.ts";

export const CONVENTION = "eu.convention";
export const protocolAlias = (number: string): string => `${CONVENTION}_protocol_${Number(number)}`;

/** A European text that goes by a name. Where one name starts another, the longer comes first. */
export interface NamedText {
  alias: string;
  /** Patterns for its names, which start at the noun in French. */
  french: string;
  english: string;
  frenchName: string;
  englishName: string;
}

const treaty = (
  celex: string,
  frenchName: string,
  french: string,
  englishName: string,
  english: string,
): NamedText => ({
  alias: celexAlias(celex),
  french,
  english,
  frenchName,
  englishName,
});

/** Each act's CELEX number, then what follows "règlement" or "directive" in French, then its English names. */
const ACTS: [celex: string, french: string, english: string, acronyms?: string][] = [
  [
    "32016R0679",
    "g[ée]n[ée]ral (?:sur la|de) protection des donn[ée]es",
    "General Data Protection Regulation",
    "RGPD|GDPR",
  ],
  ["32013R0604", "Dublin (?:III|3)", "Dublin III Regulation"],
  ["32019R1111", "Bruxelles (?:II|2) ?ter", "Brussels II ?(?:b|ter) Regulation"],
  ["32003R2201", "Bruxelles (?:II|2) ?bis", "Brussels II ?(?:a|bis) Regulation"],
  [
    "32012R1215",
    String.raw`Bruxelles [I1] ?(?:bis|\(?refonte\)?)`,
    String.raw`Brussels I ?(?:(?:a|bis|Recast) Regulation|Recast|Regulation \(?recast\)?)`,
  ],
  ["32001R0044", "Bruxelles [I1]", "Brussels I Regulation"],
  ["32010R1259", "Rome (?:III|3)", "Rome III Regulation"],
  ["32007R0864", "Rome (?:II|2)", "Rome II Regulation"],
  ["32008R0593", "Rome [I1]", "Rome I Regulation"],
  ["32022R2065", "sur les services num[ée]riques", "Digital Services Act", "DSA"],
  ["32022R1925", "sur les march[ée]s num[ée]riques", "Digital Markets Act", "DMA"],
  ["32024R1689", "sur l'(?:intelligence artificielle|IA)|IA", "(?:AI|Artificial Intelligence) Act"],
  ["32014R0910", "eIDAS", "eIDAS Regulation"],
  ["32006R1907", "REACH", "REACH Regulation"],
  ["32008L0115", "retour", "Returns? Directive"],
  ["32006L0112", "TVA", "VAT Directive"],
  ["32006L0123", "services", "Services Directive"],
  ["31992L0043", "habitats", "Habitats Directive"],
  ["32002L0058", "e-?privacy|vie priv[ée]e et communications [ée]lectroniques", "e-?Privacy Directive"],
  ["32000L0031", "(?:sur le )?commerce [ée]lectronique|e-commerce", "e-?Commerce Directive"],
  ["32016L0680", "police[- ]justice", "Law Enforcement Directive"],
  ["31993L0013", "(?:sur les )?clauses abusives", "Unfair (?:Contract )?Terms Directive"],
];

function act([celex, french, english, acronyms]: (typeof ACTS)[number]): NamedText {
  const [year, serial, isRegulation] = [Number(celex.slice(1, 5)), Number(celex.slice(6)), celex[5] === "R"];
  const number = isRegulation && year < 2015 ? `${serial}/${year}` : `${year < 1999 ? year % 100 : year}/${serial}`;
  const short = acronyms ? `|${acronyms}` : "";
  return {
    alias: celexAlias(celex),
    french: `${isRegulation ? "r[èe]glement" : "directive"} (?:dite? )?(?:[«"] ?)?(?:${french})(?: ?[»"])?${short}`,
    english: english + short,
    frenchName: isRegulation ? `règlement (${year < 2010 ? "CE" : "UE"}) ${number}` : `directive ${number}`,
    englishName: `${isRegulation ? "Regulation" : "Directive"} ${number}`,
  };
}

export const NAMED_TEXTS: readonly NamedText[] = [
  {
    alias: CONVENTION,
    frenchName: "Convention européenne des droits de l'homme",
    french:
      "Convention (?:europ[ée]enne )?(?:de sauvegarde )?des droits de l'homme" +
      String.raw`|Conv(?:ention|\.)? ?(?:ES?DH|E\.D\.H)|CES?DH`,
    englishName: "the European Convention on Human Rights",
    english: "(?:European )?Convention (?:on|for the Protection of) Human Rights|ECHR",
  },
  treaty(
    "12016P",
    "Charte des droits fondamentaux de l'Union européenne",
    "Charte (?:europ[ée]enne )?des droits fondamentaux|CDFUE",
    "the Charter of Fundamental Rights",
    "(?:EU )?Charter of Fundamental Rights|EU Charter|CFR(?:EU)?",
  ),
  treaty(
    "12016E",
    "traité sur le fonctionnement de l'Union européenne",
    "trait[ée] (?:sur le fonctionnement de l'U(?:nion|E)|FUE)|TFUE",
    "the TFEU",
    "Treaty on the Functioning of the European Union|FEU Treaty|TFEU",
  ),
  treaty(
    "12016M",
    "traité sur l'Union européenne",
    "trait[ée] (?:sur l'Union europ[ée]enne|UE)|TUE",
    "the TEU",
    "Treaty on (?:the )?European Union|EU Treaty|TEU",
  ),
  ...ACTS.map(act),
];
