// From a dataset's page to its files, by the API of the portal's software.

import { z } from "zod";
import { PermanentError } from "../../base/errors/errors.ts";
import { displayUrl } from "../../base/log/redact.ts";
import type { Publisher } from "../../contract/feed.ts";
import { readReply } from "../api.ts";
import { countRecords, csvExportUrl } from "../opendatasoft.ts";
import { matchesPattern } from "./wildcards.ts";

export const Portal = z.enum(["ckan", "data.gouv", "opendatasoft"]);
export type Portal = z.output<typeof Portal>;

export interface Resource {
  id: string;
  title: string;
  url: URL;
  format: string;
  /** As the portal writes it, which sorts. */
  changed: string;
  /** Only where `changed` follows the data itself. */
  records?: number;
}

export interface Dataset {
  title?: string;
  license?: string;
  resources: Resource[];
}

const PAGES: Record<Portal, RegExp> = {
  opendatasoft:
    /^(.*?)\/(?:explore\/(?:dataset|assets)|api\/explore\/v2\.\d\/catalog\/datasets)\/([^/]+)(?:\/(?:information|table|export|api|view)?\/?)?$/,
  "data.gouv": /^()(?:\/[a-z]{2}|\/api\/1)?\/datasets\/([^/.]+)\/?$/,
  ckan: /^(.*?)\/dataset\/([^/.]+)(?:\/resource\/([^/]+))?\/?$/,
};

/** By the shape of a page's address. */
export const portalOf = ({ pathname }: URL): Portal | undefined =>
  Portal.options.toReversed().find((name) => PAGES[name].test(pathname));

const Text = z
  .string()
  .nullish()
  .transform((text) => text || undefined);
const Listed = z.object({
  id: Text,
  name: Text,
  title: Text,
  url: Text,
  format: Text,
  type: Text,
  last_modified: Text,
  created: Text,
  created_at: Text,
});
const Package = z.object({
  title: Text,
  license: Text.catch(undefined),
  license_title: Text,
  resources: z.array(Listed),
});
const Metas = z.object({ title: Text, license: Text, data_processed: Text, modified: Text });

function datasetOf({ title, license, license_title, resources }: z.output<typeof Package>, base: URL): Dataset {
  const data = resources.filter(
    ({ url, type }) => url && URL.canParse(url, base.href) && !/documentation|code/.test(type ?? ""),
  );
  return {
    title,
    license: license_title ?? license,
    resources: data.map((listed) => ({
      id: listed.id ?? "",
      title: listed.title ?? listed.name ?? "",
      url: new URL(listed.url ?? "", base),
      format: (listed.format ?? listed.url?.split(".").at(-1) ?? "").toLowerCase().replace(/^\./, ""),
      changed: listed.last_modified ?? listed.created ?? listed.created_at ?? "",
    })),
  };
}

export async function readDataset(publisher: Publisher, portal: Portal): Promise<Dataset> {
  const { address, http } = publisher;
  const [, prefix = "", name = "", resourceId] = PAGES[portal].exec(address.pathname) ?? [];
  const at = (path: string): URL => new URL(`${address.origin}${prefix}/api/${path}`);
  if (portal === "data.gouv")
    return datasetOf(readReply(await http.fetch(at(`1/datasets/${name}/`)), Package), address);
  if (portal === "ckan") {
    const { result } = readReply(
      await http.fetch(at(`3/action/package_show?id=${name}`)),
      z.object({ result: Package }),
    );
    const dataset = datasetOf(result, address);
    return { ...dataset, resources: dataset.resources.filter(({ id }) => id === (resourceId ?? id)) };
  }
  const api = at(`explore/v2.1/catalog/datasets/${name}`);
  const { default: metas } = readReply(await http.fetch(api), z.object({ metas: z.object({ default: Metas }) })).metas;
  const changed = metas.data_processed ?? metas.modified ?? new Date().toISOString();
  const records = await countRecords({ ...publisher, address: api });
  return {
    ...metas,
    resources: [{ id: name, title: `${name}.csv`, url: new URL(csvExportUrl(api)), format: "csv", changed, records }],
  };
}

export const isPageOf = (portal: Portal, { pathname }: URL): boolean => PAGES[portal].test(pathname);

/** From the most to the least faithful. */
const FORMATS = ["csv", "csv.gz", "tsv", "parquet", "jsonl", "json", "xlsx", "geojson", "xml", "zip", "gz", "txt"];
const rankOf = ({ format }: Resource): number => FORMATS.indexOf(format) + 1 || FORMATS.length + 1;

/** The newest that matches, in the best format. */
export function currentResource({ resources }: Dataset, pattern: string | undefined, address: URL): Resource {
  const [chosen] = resources
    .filter(({ id, title }) => !pattern || id === pattern || matchesPattern(pattern, title))
    .sort((a, b) => rankOf(a) - rankOf(b) || b.changed.localeCompare(a.changed) || b.title.localeCompare(a.title));
  if (chosen) return chosen;
  const titles = resources.slice(0, 20).map(({ title }) => `"${title}"`);
  throw new PermanentError(
    `${displayUrl(address)} has no file${pattern ? ` called "${pattern}"` : ""}. ` +
      (titles.length > 0 ? `Set \`resource\` to one of ${titles.join(", ")}.` : "Check the dataset's page."),
  );
}
