// The map's filter: which sites count, and whether an area must have one or lack one.

import type { Context } from "hono";
import type { FC } from "hono/jsx";
import { z } from "zod";
import { counted } from "../../../libs/base/formats/quantities.ts";
import type { Atlas } from "../../../libs/contract/atlas.ts";
import { Text } from "../../../libs/stores/corpus/read/requests.ts";
import { capitalised, LinkChoice, Notice } from "../parts.tsx";
import { type QueryValues, withQuery } from "../paths.ts";
import { NotFound, queryOf } from "../requests.ts";
import type { MappedArea } from "./choropleth.tsx";
import type { Area, AtlasTables, Organisation, Service, Site } from "./tables.ts";

const Asked = z.object({
  organisation: Text(200).optional(),
  service: Text(200).optional(),
  has: z.enum(["some", "none"], "must be some or none").optional(),
});
type Asked = z.output<typeof Asked>;

export interface SiteFilter {
  organisations: Organisation[];
  services: Service[];
  organisation?: Organisation;
  service?: Service;
  has?: Asked["has"];
}

const hasFilters = ({ services, directory }: Atlas): boolean => Boolean(services || directory);

/** A mistyped code is refused, since every area would seem to have none of it. */
function chosen<Option extends { code: string }>(what: string, options: Option[], code?: string): Option | undefined {
  const found = options.find((option) => option.code === code);
  if (code === undefined || found) return found;
  const known = options.map((option) => option.code).join(", ");
  throw new NotFound(`The map knows no ${what} "${code}". ${known ? `Choose one of ${known}.` : "Leave it out."}`);
}

export async function askedFilter(c: Context, tables: AtlasTables): Promise<SiteFilter> {
  const asked: Asked = hasFilters(tables.atlas) ? queryOf(c, Asked) : {};
  const [organisations, services] = await Promise.all([tables.organisations(), tables.services()]);
  return {
    organisations,
    services,
    organisation: chosen("organisation", organisations, asked.organisation),
    service: chosen("service", services, asked.service),
    has: asked.has,
  };
}

export function queryOfFilter({ organisation, service, has }: SiteFilter): Asked {
  return { organisation: organisation?.code, service: service?.code, has };
}

export function isWanted(site: Site, { organisation, service }: SiteFilter): boolean {
  return (
    (!organisation || site.organisationCode === organisation.code) && (!service || site.services.includes(service.code))
  );
}

/** Sites lie in the areas of today, so a retired area would wrongly seem to have none. */
export function filtered(areas: MappedArea[], active: Area[], { has }: SiteFilter): MappedArea[] {
  if (!has) return areas;
  const current = new Set(active.map(({ code }) => code));
  const isKept = ({ code, sites }: MappedArea): boolean =>
    has === "some" ? sites > 0 : sites === 0 && current.has(code);
  return areas.map((area) => ({ ...area, isLeftOut: !isKept(area) }));
}

/** `address` is the rest of the map's state. */
export const FilterLinks: FC<{ atlas: Atlas; filter: SiteFilter; address: QueryValues }> = ({
  atlas,
  filter,
  address,
}) => {
  if (!hasFilters(atlas)) return null;
  const asked = queryOfFilter(filter);
  const option = (name: keyof Asked, label: string, value?: string) => ({
    label,
    href: withQuery(atlas.path, { ...address, ...asked, [name]: value }),
    isChosen: asked[name] === value,
  });
  return (
    <>
      {filter.services.length > 0 && (
        <LinkChoice
          label="Service"
          options={[
            option("service", "Any"),
            ...filter.services.map(({ code, name }) => option("service", name, code)),
          ]}
        />
      )}
      <LinkChoice
        label={capitalised(atlas.areas.many)}
        options={[option("has", "All"), option("has", "Has some", "some"), option("has", "Has none", "none")]}
      />
    </>
  );
};

/** Says in words what is shown. `sites` and `kept` count the sites and the areas that meet the filter. */
export const FilterSummary: FC<{ atlas: Atlas; filter: SiteFilter; sites: number; kept: number }> = ({
  atlas,
  filter: { organisation, service, has },
  sites,
  kept,
}) => {
  if (!atlas.sites || !(organisation || service || has)) return null;
  const { one, many } = atlas.sites;
  const which = `${organisation ? ` of ${organisation.name}` : ""}${service ? ` for “${service.name}”` : ""}`;
  return (
    <Notice tone={sites === 0 ? "warn" : undefined}>
      <strong>
        {has
          ? `${counted(kept, atlas.areas.one, atlas.areas.many)} with ${has === "some" ? "a" : "no"} listed ${one}${which}.`
          : `Only ${many}${which} are counted.`}
      </strong>{" "}
      {sites === 0 && `No such ${one} is listed anywhere on this map, so its source may not be loaded. `}
      {service && atlas.services?.caveat}
    </Notice>
  );
};
