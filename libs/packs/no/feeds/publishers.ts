const NORWAY = {
  jurisdiction: "no",
  language: "no",
  kinds: ["row" as const],
  dateBounds: { mode: "permissive", earliest: "1800-01-01" },
} as const;
const base = { ...NORWAY, kinds: [...NORWAY.kinds] };
const CC_BY = { license: "CC BY 4.0", licenseUrl: "https://creativecommons.org/licenses/by/4.0/" };
const NLOD = { license: "NLOD 2.0", licenseUrl: "https://data.norge.no/nlod/en/2.0" };

export const SSB = { ...base, ...CC_BY, publisher: "Statistics Norway (SSB)", publisherUrl: "https://www.ssb.no/" };
export const FHI = {
  ...base,
  ...NLOD,
  publisher: "Norwegian Institute of Public Health (FHI)",
  publisherUrl: "https://www.fhi.no/",
};
export const BRREG = { ...base, ...NLOD, publisher: "Brønnøysundregistrene", publisherUrl: "https://www.brreg.no/" };
export const KARTVERKET = {
  ...base,
  ...CC_BY,
  publisher: "Kartverket, simplified by robhop",
  publisherUrl: "https://www.kartverket.no/",
};

/** An organisation that publishes its own chapters under no stated terms. */
export const organisation = (publisher: string, site: string): typeof SSB => ({
  ...base,
  publisher,
  publisherUrl: site,
  license: "Not stated: ask the organisation before republishing",
  licenseUrl: site,
});
