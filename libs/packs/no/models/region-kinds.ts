type Kind = [kind: string, labelNo: string, labelEn: string, pattern: string | null];

/** What `marts.region_kind` gives. A code is of the first kind whose pattern it matches. */
export const REGION_KINDS: Kind[] = [
  ["nasjon", "Hele landet", "The country", "^(0|EAK)$"],
  ["unspecified_national", "Uoppgitt i landet", "Unspecified within the country", "^(99|9999)$"],
  ["svalbard", "Svalbard", "Svalbard", "^21([0-9]{2})?$"],
  ["jan_mayen", "Jan Mayen", "Jan Mayen", "^22([0-9]{2})?$"],
  ["continental_shelf", "Kontinentalsokkelen", "The continental shelf", "^23([0-9]{2})?$"],
  ["fylke", "Fylke", "County", "^(?!25|26|88)[0-9]{2}$"],
  ["unspecified_within_fylke", "Uoppgitt i fylket", "Unspecified within a county", "^(?!25|26|88)[0-9]{2}99$"],
  ["kommune", "Kommune", "Municipality", "^(?!25|26|88)[0-9]{4}(u|ut)?$"],
  ["city_total", "Bydelene i alt", "All the districts of a city", "^[0-9]{4}00a{0,2}$"],
  ["unspecified_within_kommune", "Uoppgitt bydel", "Unspecified within a city", "^[0-9]{4}99a{0,2}$"],
  ["bydel", "Bydel", "City district", "^[0-9]{6}a{0,2}$"],
  ["sub_area", "Delområde", "Part of a municipality", "^([0-9]{8}|[0-9]{10})$"],
  ["kommune_group", "Gruppe av kommuner", "Group of municipalities", "^(EAKUO|EK[AG][0-9]{2})$"],
  ["unknown", "Ukjent", "Abroad, at sea, or of a form that is not known", null],
];
