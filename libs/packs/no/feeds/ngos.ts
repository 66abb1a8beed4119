export interface Ngo {
  slug: string;
  orgnr: string;
  name: string;
  /** How the names of its local units start in the register. */
  prefix?: string;
  /** The word that ends them. */
  suffix?: string;
  /** What they have anywhere, as a word or the end of one. */
  words?: string[];
  /** The words that mark a namesake of another organisation. */
  except?: string[];
}

type Naming = Omit<Ngo, "slug" | "orgnr" | "name">;

/**
 * The organisations followed. One more is one more line: the next refresh searches the register for it.
 * Those with no naming have a source of their own, or their local units are sub-units.
 */
export const NGOS: readonly Ngo[] = (
  [
    ["diabetesforbundet", "970169113", "Diabetesforbundet", { prefix: "diabetesforbundet" }],
    ["fire-h", "943838240", "4H Norge", { prefix: "4h", suffix: "4h" }],
    ["folkehjelp", "871033552", "Norsk Folkehjelp", { prefix: "norsk folkehjelp" }],
    ["frelsesarmeen", "938498318", "Frelsesarmeen"],
    ["kirkens-bymisjon", "944384448", "Stiftelsen Kirkens Bymisjon"],
    ["lhl", "940190738", "Landsforeningen for hjerte- og lungesyke", { prefix: "lhl" }],
    ["mental-helse", "971322926", "Mental Helse", { prefix: "mental helse", except: ["ungdom"] }],
    [
      "nasjonalforeningen",
      "938429863",
      "Nasjonalforeningen for folkehelsen",
      { prefix: "nasjonalforeningen", words: ["helselag", "demensforening"], except: ["mental"] },
    ],
    ["redcross", "864139442", "Norges Røde Kors"],
    ["sanitetskvinnene", "970168001", "Norske Kvinners Sanitetsforening", { words: ["sanitetsforening"] }],
    [
      "speiderforbundet",
      "954877841",
      "Norges Speiderforbund",
      { suffix: "nsf", words: ["speidergruppe"], except: ["kfuk", "kfum"] },
    ],
  ] as [string, string, string, Naming?][]
).map(([slug, orgnr, name, naming]) => ({ slug, orgnr, name, ...naming }));

/** What to search the register for. */
export const searchTermsOf = ({ prefix, suffix, words = [] }: Ngo): string[] => [
  ...new Set([prefix ?? [], suffix ?? [], words].flat()),
];

export function ngoOf(orgnr: unknown, name: unknown): Ngo | undefined {
  const text = ` ${String(name)
    .toLowerCase()
    .replace(/[\s,.()/-]+/g, " ")
    .trim()} `;
  const possible = NGOS.filter(({ except = [] }) => !except.some((word) => text.includes(` ${word} `)));
  return (
    NGOS.find((ngo) => ngo.orgnr === orgnr) ??
    possible.find(({ prefix }) => prefix && text.startsWith(` ${prefix} `)) ??
    possible.find(
      ({ suffix, words = [] }) =>
        (suffix && text.endsWith(` ${suffix} `)) || words.some((word) => text.includes(`${word} `)),
    )
  );
}
