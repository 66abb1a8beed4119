export interface Place {
  /** Such as `4309-PGP`. It stays the same across versions. */
  pgp: string;
  day: string;
}

/** Only `Contenu` holds documents. The levels between it and the id vary. */
export function placeOf(path: string): Place | undefined {
  const [, pgp, day = ""] = /(?:^|\/)Contenu\/(?:[^/]+\/){0,4}(\d+-PGP)\/(\d{4}-\d\d-\d\d)\/[^/]+$/.exec(path) ?? [];
  return pgp && !Number.isNaN(Date.parse(day)) ? { pgp, day } : undefined;
}

export const documentId = (pgp: string): string => `fr.bofip_${pgp.toLowerCase()}`;

/** A document has one text at a time, so a new version's replaces the old. */
export const bodyName = ({ pgp }: Pick<Place, "pgp">): string => `bofip/${pgp}`;

/** The document in `Contenu:1574-PGP`, `Contenu.Actualite:528-PGP` or `1574-PGP`. Pictures and files are none. */
export function referredId(value: string | undefined): string | undefined {
  const pgp = /^(?:Contenu[^:]*:)?(\d+-PGP)$/.exec(value ?? "")?.[1];
  return pgp && documentId(pgp);
}
