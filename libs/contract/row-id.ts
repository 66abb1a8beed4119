/** The ledger's id for a table row. A feed uses it to name the row in a deletion. */
export function rowId(sourceKey: string, keyValues: readonly unknown[]): string {
  return `${sourceKey} ${JSON.stringify(keyValues)}`;
}

export const isRowId = (sourceKey: string, id: string | undefined): id is string =>
  id?.startsWith(`${sourceKey} [`) ?? false;
