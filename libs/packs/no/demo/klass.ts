import type { Api } from "../../../contract/demo.ts";

export interface Classification {
  /** Code, name, first day, and first day after. */
  periods: [string, string, string, string?][];
  /** Old code, new code and day. */
  changes: [string, string, string][];
}

/** SSB's Klass: XML unless JSON is asked for, validity clipped to the range, and no change dated exactly `from`. */
export function klassApi(classifications: Record<string, Classification>): Api {
  return ({ route, query, headers }) => {
    const [, id = "", part] = /^classifications\/(\d+)\/(codes|changes)$/.exec(route) ?? [];
    const [classification, from, to] = [classifications[id], query.get("from"), query.get("to")];
    if (!classification || !from) return undefined;
    if (headers.accept !== "application/json") return [200, "<codeList/>"];
    const nameOf = (code: string): string | undefined =>
      classification.periods.find((period) => period[0] === code)?.[1];
    if (part === "changes") {
      const inRange = classification.changes.filter(([, , day]) => day > from && day < (to ?? "9"));
      return [
        200,
        {
          codeChanges: inRange.map(([oldCode, newCode, day]) => ({
            oldCode,
            oldName: nameOf(oldCode),
            newCode,
            newName: nameOf(newCode),
            changeOccurred: day,
          })),
        },
      ];
    }
    const codes = classification.periods.map(([code, name, start, end]) => ({
      code,
      parentCode: null,
      level: "1",
      name,
      validFrom: null,
      validTo: null,
      validFromInRequestedRange: [start, from].sort()[1],
      validToInRequestedRange: end && end < (to ?? "9") ? end : to,
    }));
    return [200, { codes }];
  };
}
