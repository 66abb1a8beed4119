/** A notice as both the export and the XML give it. `details` holds the publisher's own nested blocks. */
export interface Notice {
  /** The bulletin: A, B or C. */
  letter: string;
  issue: string;
  number: string;
  date: string | undefined;
  /** `annonce`, `rectificatif` or `annulation`. */
  type: string;
  family: string;
  court?: string;
  department?: string;
  region?: string;
  name?: string;
  town?: string;
  postalCode?: string;
  registrations?: string;
  previous: unknown;
  details: Record<string, unknown>;
}

/** `nojo` repeats, so a notice is known by its bulletin, issue and number. */
export function noticeId(
  letter: string | undefined,
  issue: string | undefined,
  number: string | undefined,
): string | undefined {
  const key = `${letter?.trim()}${issue?.trim()}-${number?.trim().replace(/^0+(?=\d)/, "")}`;
  return /^[A-C]\d{8}-\d{1,7}$/i.test(key) ? `fr.bodacc_${key.replace("-", "").toLowerCase()}` : undefined;
}

/** Every text stored under one of these names, at any depth. Any member may be an object or a list. */
export function textsAt(value: unknown, ...names: string[]): string[] {
  if (value === null || typeof value !== "object") return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    names.includes(key) && (typeof inner === "string" || typeof inner === "number")
      ? String(inner)
      : textsAt(inner, ...names),
  );
}
