import { literal } from "../../../base/db/literal.ts";

const levelBy = (name: string, words: string): string =>
  `case when ${name} ~* ${literal(words)} then 'regional' else 'local' end`;

/** The register does not say how an NGO is organised, so a level is read from a name. The arguments are SQL. */
export const levelOfUnit = (row: string): string =>
  `case when ${row}.orgnr = ${row}.ngo_orgnr then 'national' else ${levelBy(`${row}.name`, "fylke|distrikt|region")} end`;

export const levelOfSubUnit = (row: string): string => levelBy(`${row}.name`, "fylke|distrikt|region|divisjon");
