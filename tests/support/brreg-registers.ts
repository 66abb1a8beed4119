import { gzipSync } from "node:zlib";
import { serveFile } from "../../libs/feeds/stand-ins/stand-in.ts";

const LIST_NAMES = { enheter: "oppdaterteEnheter", underenheter: "oppdaterteUnderenheter" };
export const hoursAgo = (hours) => new Date(Date.now() - hours * 3_600_000);

/**
 * One of Brreg's registers: a file that is made on demand, each unit, and updates whose ids have gaps and whose paging
 * ends at 10,000.
 */
export function serveRegister(fleet, key, route, initial) {
  const units = new Map(initial.map((unit) => [unit.organisasjonsnummer, unit]));
  const register = {
    units,
    updates: [],
    /** The statuses with which some units are refused. */
    refusals: new Map(),
    downloads: 0,
    makeFile(madeAt) {
      const listed = [...units.values()].filter(({ slettedato }) => !slettedato);
      Object.assign(register, { madeAt, file: gzipSync(JSON.stringify(listed, null, 2)) });
    },
    /** With no `unit`, it is removed. */
    change(endringstype, organisasjonsnummer, unit, at = new Date()) {
      if (unit) units.set(organisasjonsnummer, unit);
      else units.delete(organisasjonsnummer);
      const oppdateringsid = 1_000 + 2 * register.updates.length;
      register.updates.push({ oppdateringsid, dato: at.toISOString(), organisasjonsnummer, endringstype });
    },
  };
  register.makeFile(hoursAgo(5));

  const earlier = fleet.standIn.intercept;
  fleet.standIn.intercept = (request, response, file) => {
    if (request.url !== `/OPENDATA/${key.toUpperCase()}/${route}/lastned`) return earlier?.(request, response, file);
    if (request.method === "GET") register.downloads++;
    serveFile(request, response.setHeader("last-modified", register.madeAt.toUTCString()), register.file);
    return true;
  };
  fleet.standIn.mount(key, ({ route: asked, query }) => {
    if (asked === `oppdateringer/${route}`) {
      const [size, page] = [Number(query.get("size") ?? 20), Number(query.get("page") ?? 0)];
      if ((page + 1) * size > 10_000) return [400];
      const [firstId, since] = [Number(query.get("oppdateringsid")), query.get("dato") ?? ""];
      const due = register.updates.filter(({ oppdateringsid, dato }) => oppdateringsid >= firstId && dato >= since);
      const shown = due.slice(page * size, (page + 1) * size);
      return [200, { ...(shown.length > 0 && { _embedded: { [LIST_NAMES[route]]: shown } }), page: { size } }];
    }
    const orgnr = asked.replace(`${route}/`, "");
    if (register.refusals.has(orgnr)) return [register.refusals.get(orgnr)];
    return units.has(orgnr) ? [200, units.get(orgnr)] : [410];
  });
  return register;
}

/** Frivillighetsregisteret: `page` is refused, a full page links to the next, and an empty one has no `_embedded`. */
export function serveVoluntary(fleet, organisations) {
  fleet.standIn.mount("brreg-frivillige", ({ query }) => {
    const size = Number(query.get("size") ?? 20);
    if (query.has("page") || size > 100) return [400];
    const after = query.get("searchAfter") ?? "";
    const shown = organisations.filter(({ organisasjonsnummer }) => organisasjonsnummer > after).slice(0, size);
    const href = `${fleet.standIn.urlOf("brreg-frivillige")}?size=${size}&searchAfter=${shown.at(-1)?.organisasjonsnummer}`;
    const _links = shown.length === size ? { next: { href } } : {};
    return [200, { ...(shown.length > 0 && { _embedded: { frivilligeOrganisasjoner: shown } }), _links }];
  });
}
