import { apiNameOf, type Model } from "../../contract/model.ts";

/** Each view's columns as they have been published, with the day from which one may go, if that has been announced. */
export type ApiContract = Record<string, Record<string, { type: string; sunset?: string }>>;

function contractOf(models: readonly Model[]): ApiContract {
  const views = models.flatMap((model) => {
    const columns = Object.entries(model.columns).map(([name, { type, sunset = model.deprecation?.sunset }]) => [
      name,
      { type, sunset },
    ]);
    return apiNameOf(model) ? [[apiNameOf(model), Object.fromEntries(columns)]] : [];
  });
  return Object.fromEntries(views);
}

/** The published columns that the models drop or retype before their day. */
export function breachesOf(published: ApiContract, models: readonly Model[], day: string): string[] {
  const current = contractOf(models);
  return Object.entries(published).flatMap(([view, columns]) =>
    Object.entries(columns).flatMap(([name, { type, sunset }]) => {
      const now = current[view]?.[name]?.type;
      if (now === type || (sunset && sunset <= day)) return [];
      const remedy = sunset ? `Keep it until ${sunset}` : "Restore it, give it a sunset, and wait for that day";
      return `api_v1.${view}.${name} was published as ${type}, and is now ${now ?? "gone"}. ${remedy}.`;
    }),
  );
}

/** The contract to record. It throws on a breach, so that regenerating cannot hide one. */
export function nextContract(published: ApiContract, models: readonly Model[], day: string): ApiContract {
  const breaches = breachesOf(published, models, day);
  if (breaches.length > 0) throw new Error(breaches.join("\n"));
  return contractOf(models);
}
