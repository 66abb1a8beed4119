import { z } from "zod";
import { DamagedFileError, PermanentError } from "../../../../base/errors/errors.ts";
import { addDays, DAY_MS, today } from "../../../../base/formats/dates.ts";
import type { Publisher } from "../../../../contract/feed.ts";
import { readReply, routeOf } from "../../../../feeds/api.ts";

const PAGE_SIZE = 1_000;
const MAX_DEPTH = 10_000;

export const Enhet = z.record(z.string(), z.unknown());
export type Enhet = z.output<typeof Enhet>;
export const SearchReply = z.object({
  _embedded: z.object({ enheter: z.array(Enhet) }).optional(),
  page: z.object({ totalElements: z.int() }),
});

/** Undefined if the register has removed it, or never had it. */
export async function fetchEnhet({ address, http }: Publisher, orgnr: string): Promise<Enhet | undefined> {
  const reply = await http.fetch(routeOf(address, `enheter/${orgnr}`), { accept: [404, 410] });
  return reply.status < 400 ? readReply(reply, Enhet) : undefined;
}

/**
 * The associations that loosely match a name. Paging ends at 10,000, so a larger search is split by day of
 * registration.
 */
export async function searchEnheter(publisher: Publisher, navn: string, days?: [string, string]): Promise<Enhet[]> {
  const found = new Map<unknown, Enhet>();
  const filter = {
    navn,
    organisasjonsform: "FLI",
    fraRegistreringsdatoEnhetsregisteret: days?.[0],
    tilRegistreringsdatoEnhetsregisteret: days?.[1],
  };
  for (let page = 0; ; page++) {
    const url = routeOf(publisher.address, "enheter", { ...filter, size: String(PAGE_SIZE), page: String(page) });
    const { _embedded, page: paging } = readReply(await publisher.http.fetch(url), SearchReply);
    if (paging.totalElements > MAX_DEPTH) {
      const [first, last] = days ?? ["1900-01-01", today()];
      if (first === last)
        throw new PermanentError(
          `Over ${MAX_DEPTH} units match "${navn}" on ${first} alone. Give the NGO a longer prefix.`,
        );
      const middle = addDays(first, Math.floor((Date.parse(last) - Date.parse(first)) / DAY_MS / 2));
      return [
        ...(await searchEnheter(publisher, navn, [first, middle])),
        ...(await searchEnheter(publisher, navn, [addDays(middle, 1), last])),
      ];
    }
    for (const enhet of _embedded?.enheter ?? []) found.set(enhet.organisasjonsnummer, enhet);
    if (found.size >= paging.totalElements) return [...found.values()];
    if (!_embedded?.enheter.length || (page + 2) * PAGE_SIZE > MAX_DEPTH)
      throw new DamagedFileError(
        `The search for "${navn}" announced ${paging.totalElements} units and gave ${found.size}. Try again later.`,
      );
  }
}
