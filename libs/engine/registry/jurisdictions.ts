import type { Jurisdiction } from "../../contract/jurisdiction.ts";
import { europe } from "../../packs/eu/law/jurisdiction.ts";
import { france } from "../../packs/fr/law/jurisdiction.ts";

export const JURISDICTIONS: readonly Jurisdiction[] = [france, europe];

/** `fr-alsace` is part of `fr`. */
export const countryOf = (territory: string): string => territory.split("-", 1)[0] ?? territory;

export function jurisdictionOf(territory: string): Jurisdiction | undefined {
  const code = countryOf(territory);
  return JURISDICTIONS.find((jurisdiction) => jurisdiction.code === code);
}
