/**
 * A notice as both the export and the XML give it. The `unknown` members are blocks in the publisher's own words, which
 * the two forms nest alike from there down.
 */
export interface Notice {
  /** The bulletin: A, B or C. */
  letter: string;
  issue: string;
  number: string;
  date: string | undefined;
  /** `annonce`, `rectificatif` or `annulation`. */
  type: string;
  family: string;
  court: string | undefined;
  department: string | undefined;
  /** The persons that it is about. */
  subjects: unknown[];
  formerOwners: unknown[];
  formerOperators: unknown[];
  establishments: unknown[];
  /** The deed, judgment, change, striking-off or filing, under the name that the XML gives it. */
  events: unknown;
  previous: unknown;
  /** What the export's plain columns repeat of the blocks. They mix up the parties, so they only fill gaps. */
  summary: { region?: string; name?: string; town?: string; postalCode?: string; registrations?: string };
  /** A raw copy. Nothing is read from it. */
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
