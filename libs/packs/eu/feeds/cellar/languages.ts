/** The Union's languages, with Cellar's three-letter codes. */
export const CELLAR_LANGUAGES: ReadonlyMap<string, string> = new Map(
  `bg:bul cs:ces da:dan de:deu el:ell en:eng es:spa et:est fi:fin fr:fra ga:gle hr:hrv hu:hun
  it:ita lt:lit lv:lav mt:mlt nl:nld pl:pol pt:por ro:ron sk:slk sl:slv sv:swe`
    .split(/\s+/)
    .map((pair) => pair.split(":") as [string, string]),
);
