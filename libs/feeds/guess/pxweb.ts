import type { Publisher } from "../../contract/feed.ts";
import { readReply } from "../api.ts";
import { askAboutTable } from "../cubes/pxweb.ts";
import type { PxWebCubeOptions } from "../cubes/pxweb-cube.ts";
import { Metadata } from "../cubes/pxweb-v1.ts";
import { cellsIn, datasetIn } from "../cubes/slices.ts";
import { columnNameOf, freeName } from "../declared/field-map.ts";
import { peekJson } from "../saved-json.ts";

export type PxWebPlace = Omit<PxWebCubeOptions, "dimensions">;

/** Where a table would be if this were its address in either API, or its page in the first version. */
export function pxWebPlaceOf(
  { origin, pathname, searchParams }: URL,
  language: string | undefined,
): PxWebPlace | undefined {
  const [, api, table] = /^(.*)\/tables\/([\w.-]+)(?:\/(?:metadata|data))?\/?$/.exec(pathname) ?? [];
  if (table) return { address: origin + api, table, language: language ?? searchParams.get("lang") ?? undefined };
  const [, site, spoken, folders, file] =
    /^(.{0,200})\/pxweb\/([a-z]{2})\/[^/]{1,200}\/([^/]{1,300})\/([^/]{1,200}\.px)(?:\/|$)/i.exec(pathname) ?? [];
  if (file)
    return { address: `${origin}${site}/api/v1/${language ?? spoken}/${folders?.replaceAll("__", "/")}/${file}` };
  const [, before, own, after] = /^(.{0,200}?\/v[01](?:\/doris)?)\/([a-z]{2})\/(.+)$/s.exec(pathname) ?? [];
  return after ? { address: `${origin}${before}/${language ?? own}/${after}` } : undefined;
}

/** The publisher's address is the place's. It throws if that is no PxWeb table. */
export async function describePxWeb(
  publisher: Publisher,
  place: PxWebPlace,
): Promise<{ title: string | undefined; cells: number; options: PxWebCubeOptions }> {
  const { table, language } = place;
  const reply = table
    ? (await askAboutTable(publisher, { table, language }, "/metadata")).reply
    : await publisher.http.fetch(publisher.address);
  const listed = table
    ? datasetIn(reply).dimensions
    : readReply(reply, Metadata).variables.map(({ code, values }) => ({ id: code, codes: values }));
  const taken = new Set(["value", "status"]);
  const dimensions = listed.map(({ id, codes }, place) => {
    const areYears = codes.every((code) => /^\d{4}$/.test(code));
    const wanted =
      columnNameOf(id)
        .slice(0, 50)
        .replace(/^year$/, areYears ? "year" : "period") || `dimension_${place + 1}`;
    const column = freeName(wanted, (name) => taken.has(name));
    taken.add(column).add(`${column}_label`);
    return [id, column];
  });
  const { title, label } = peekJson(reply.body);
  return {
    title: [title, label].find((text) => typeof text === "string"),
    cells: cellsIn(listed),
    options: { ...place, dimensions: Object.fromEntries(dimensions) },
  };
}
