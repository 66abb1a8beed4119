import { z } from "zod";
import { PermanentError } from "../../../base/errors/errors.ts";
import { slug } from "../../../base/formats/text.ts";
import { displayUrl } from "../../../base/log/redact.ts";
import type { Feed, Listing, Publisher } from "../../../contract/feed.ts";
import { UnitFile } from "../../../contract/unit.ts";
import { readReply } from "../../../feeds/api.ts";
import { type CsvFormat, csvEntries } from "../../../feeds/csv-entries.ts";
import { listCsvFile, wholeTable } from "../../../feeds/csv-file.ts";
import { isLocal } from "../../../feeds/local-files.ts";
import { editionOf } from "../../../feeds/revision.ts";

const Resource = z.object({
  title: z.string(),
  url: z.string(),
  last_modified: z.string().nullish(),
  filesize: z.int().nullish(),
  checksum: z.object({ type: z.string(), value: z.string() }).nullish(),
});

export interface DataGouvCsv {
  dataset: string;
  /** The resource's title. Its id and address change when it is published again. */
  title: string;
  /** The first day that the file covers. */
  since: string;
  csv: CsvFormat;
}

async function findResource({ address, http }: Publisher, title: string): Promise<{ key: string; file: UnitFile }> {
  const { resources } = readReply(await http.fetch(address), z.object({ resources: z.array(Resource) }));
  const [resource] = resources
    .filter((candidate) => slug(candidate.title).startsWith(slug(title)))
    .sort((a, b) => (b.last_modified ?? "").localeCompare(a.last_modified ?? ""));
  if (!resource) {
    throw new PermanentError(
      `${displayUrl(address)} has no resource called "${title}" among its ${resources.length}. ` +
        "If it was renamed, give its address with --from.",
    );
  }
  const url = new URL(resource.url, address);
  const checksum = UnitFile.shape.checksum.safeParse({
    algorithm: resource.checksum?.type,
    hex: resource.checksum?.value,
  }).data;
  const announced = [resource.last_modified, checksum?.hex.slice(0, 8)].filter(Boolean).join("-");
  const { revision, file } = announced ? { revision: announced, file: { url: url.href } } : await editionOf(http, url);
  return {
    key: `${url.pathname.split("/").at(-1)}@${revision}`,
    file: { ...file, bytes: resource.filesize || undefined, checksum },
  };
}

async function list(publisher: Publisher, { title, since }: DataGouvCsv): Promise<Listing> {
  const { address } = publisher;
  if (isLocal(address) || /\.csv$/i.test(address.pathname)) return listCsvFile(publisher, since);
  const { key, file } = await findResource(publisher, title);
  return { units: [wholeTable(key, file, since)] };
}

/** One CSV among the resources of a data.gouv.fr dataset, replaced whole each time. */
export function dataGouvCsv(options: DataGouvCsv): Feed {
  return {
    format: "One CSV among the resources of a data.gouv.fr dataset, replaced whole",
    address: `https://www.data.gouv.fr/api/1/datasets/${options.dataset}/`,
    list: ({ publisher }) => list(publisher, options),
    readFile: (file) => csvEntries(file, options.csv),
  };
}
