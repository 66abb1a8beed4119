const TYPE_LETTERS = { regulation: "r", directive: "l", decision: "d" } as const;
export type ActType = keyof typeof TYPE_LETTERS;

const FIRST_YEAR = 1952;
const LAST_YEAR = 2051;

export const celexAlias = (celex: string): string => `eu.celex.${celex.toLowerCase()}`;
/** As in `C-131/12`. */
export const courtCaseAlias = (number: string): string => `eu.case.${number.toLowerCase()}`;
/** As in `36022/97`. */
export const applicationAlias = (number: string): string => `eu.application.${number}`;

function asYear(digits: string): number | undefined {
  const value = Number(digits);
  const year = digits.length === 2 ? value + (value >= FIRST_YEAR % 100 ? 1900 : 2000) : value;
  return year >= FIRST_YEAR && year <= LAST_YEAR ? year : undefined;
}

/**
 * Directives always put the year first. Regulations put it last until 2014, as in 1408/71 and 2016/679.
 * `isOldStyle` settles a number that reads both ways, such as 2015/2006.
 */
export function celexOf(type: ActType, first: string, second: string, isOldStyle = false): string | undefined {
  const [leading, trailing] = [asYear(first), asYear(second)];
  const isOldRegulation = type === "regulation" && trailing !== undefined && trailing < 2015;
  const isYearLast = !leading || (isOldRegulation && (isOldStyle || leading < 2015 || first.length < 4));
  const [year, serial] = isYearLast ? [trailing, first] : [leading, second];
  return year ? `3${year}${TYPE_LETTERS[type]}${serial.padStart(4, "0")}`.toUpperCase() : undefined;
}

/** The act that a consolidated version, such as 02016R0679-20160504, belongs to. Any other number is its own. */
export const baseCelex = (celex: string): string => celex.replace(/^0(.*)-\d{8}$/, "3$1");
