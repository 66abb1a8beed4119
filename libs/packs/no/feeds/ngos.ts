export interface Ngo {
  slug: string;
  orgnr: string;
  name: string;
  /** How the names of its local units start in the register. Left out if they share no start. */
  prefix?: string;
}

/** The organisations followed. One more is one more line: the next refresh searches the register for it. */
export const NGOS: readonly Ngo[] = (
  [
    ["diabetesforbundet", "970169113", "Diabetesforbundet", "diabetesforbundet"],
    ["fire-h", "943838240", "4H Norge"],
    ["folkehjelp", "871033552", "Norsk Folkehjelp", "norsk folkehjelp"],
    ["frelsesarmeen", "938498318", "Frelsesarmeen"],
    ["kirkens-bymisjon", "944384448", "Stiftelsen Kirkens Bymisjon"],
    ["lhl", "940190738", "Landsforeningen for hjerte- og lungesyke", "lhl"],
    ["mental-helse", "971322926", "Mental Helse", "mental helse"],
    ["nasjonalforeningen", "938429863", "Nasjonalforeningen for folkehelsen", "nasjonalforeningen"],
    ["redcross", "864139442", "Norges Røde Kors"],
    ["sanitetskvinnene", "970168001", "Norske Kvinners Sanitetsforening"],
    ["speiderforbundet", "954877841", "Norges Speiderforbund"],
  ] as [string, string, string, string?][]
).map(([slug, orgnr, name, prefix]) => ({ slug, orgnr, name, prefix }));

export function ngoOf(orgnr: unknown, name: unknown): Ngo | undefined {
  const words = `${String(name)
    .toLowerCase()
    .replace(/[\s,-]+/g, " ")} `;
  return NGOS.find((ngo) => ngo.orgnr === orgnr) ?? NGOS.find(({ prefix }) => prefix && words.startsWith(`${prefix} `));
}
