/** The ledger's id for a table row. A feed uses it to name the row in a deletion. */
export function rowId(sourceKey: string, keyValues: readonly unknown[]): string {
  // The usual key, which is written for half of what JSON.stringify costs.
  if (keyValues.length === 1 && typeof keyValues[0] === "string" && /^[\w-]*$/.test(keyValues[0]))
    return `${sourceKey} ["${keyValues[0]}"]`;
  return `${sourceKey} ${JSON.stringify(keyValues)}`;
}

/** A key without the implied values at its end, so that a row keeps the id that it had before its key grew. */
export function withoutImplied<T>(keyValues: readonly T[], implied: readonly (string | undefined)[]): readonly T[] {
  let end = keyValues.length;
  while (implied[end - 1] !== undefined && implied[end - 1] === keyValues[end - 1]) end--;
  return end === keyValues.length ? keyValues : keyValues.slice(0, end);
}

export const isRowId = (sourceKey: string, id: string | undefined): id is string =>
  id?.startsWith(`${sourceKey} [`) ?? false;

/** In byte order, the ids of the source's rows lie from the first of these to just before the second. */
export const rowIdRange = (sourceKey: string): [string, string] => [`${sourceKey} [`, `${sourceKey} \\`];
