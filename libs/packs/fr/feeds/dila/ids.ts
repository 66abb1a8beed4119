const DILA_ID = /(?<![A-Z])[A-Z]{8}\d{12}(?!\d)/gi;

/** `JURITEXT000007471838` as the corpus spells it. Undefined for anything that is no DILA id. */
export function corpusId(dilaId: string | undefined): string | undefined {
  return dilaId && /^[A-Z]{8}\d{12}$/i.test(dilaId) ? `fr.${dilaId.toLowerCase()}` : undefined;
}

/** The last id in a path. Found by pattern, because deletion lists have been seen to lack a slash. */
export function idInPath(path: string): string | undefined {
  return corpusId(path.match(DILA_ID)?.at(-1));
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
