import type { ParseContext } from "../../../../contract/record.ts";

const STATUSES = new Map(
  Object.entries({
    VIGUEUR: "in_force",
    VIGUEUR_ETEN: "in_force",
    VIGUEUR_NON_ETEN: "in_force",
    VIGUEUR_DIFF: "deferred_enforcement",
    ABROGE_DIFF: "deferred_repeal",
    ABROGE: "repealed",
    MODIFIE: "superseded",
    REMPLACE: "superseded",
    MODIFIE_MORT_NE: "never_in_force",
    PERIME: "expired",
    ANNULE: "annulled",
    TRANSFERE: "transferred",
    DEPLACE: "transferred",
    DENONCE: "denounced",
    DISJOINT: "disjoined",
  }),
);

/** DILA's `ETAT` in the corpus's vocabulary. */
export function enforcementStatus(state: string | undefined, context: ParseContext): string | undefined {
  const status = STATUSES.get(state?.toUpperCase() ?? "");
  if (state && !status) context.warn("unknown_state", `ETAT "${state}" gets no enforcement_status`);
  return status;
}
