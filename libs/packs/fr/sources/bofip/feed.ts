import { z } from "zod";
import { DamagedFileError, PermanentError } from "../../../../base/errors/errors.ts";
import { readLooseFile } from "../../../../base/formats/loose-file.ts";
import { MAX_MEMBER_BYTES, readTar } from "../../../../base/formats/tar.ts";
import { displayUrl } from "../../../../base/log/redact.ts";
import type { Feed, FeedItem, ListContext, Listing, LocalFile } from "../../../../contract/feed.ts";
import { attachmentId } from "../../../../contract/record.ts";
import type { UnitFile, UnitInput } from "../../../../contract/unit.ts";
import { isLocal, listGivenFiles } from "../../../../feeds/local-files.ts";
import { allRecords } from "../../../../feeds/opendatasoft.ts";
import { bodyName, documentId, placeOf } from "./paths.ts";
import { treeEntries } from "./tree.ts";

const ARCHIVE = /(?:^|\/)(bofip_(stock|flux)_live_(\d{8})(?:_(\d{8}))?\.(?:tgz|tar\.gz))$/i;
const Listed = z.object({ nom_du_fichier: z.string(), telechargement: z.string(), empreinte: z.string().nullish() });

/** A stock is as of the morning, so that a flux and a document of the same day come after it. */
const noonOf = (day: string): Date => new Date(`${day}T12:00:00Z`);

function unitOf(path: string, file?: UnitFile): UnitInput {
  const [, key = "", type, first = "", last = first] = ARCHIVE.exec(path) ?? [];
  const [start = "", end = ""] = [first, last].map((digits) => digits.replace(/(\d{4})(\d\d)/, "$1-$2-"));
  const isStock = type?.toLowerCase() === "stock";
  return {
    key,
    mode: isStock ? "snapshot" : "delta",
    version: isStock ? new Date(end) : noonOf(end),
    period: { start, end },
    file,
  };
}

/**
 * Some fluxes have a wrong year in their name, so none is taken as older than the stock: each is read once, after it.
 * That undoes nothing, since each document is as recent as its own date.
 */
function withFluxesAfterStock({ units, ignored }: Listing): Listing {
  const ordered = units.toSorted((a, b) => a.version.getTime() - b.version.getTime());
  const stock = ordered.findLast(({ mode, version }) => mode === "snapshot" && version.getTime() <= Date.now());
  const isBefore = (unit: UnitInput): boolean => unit.mode === "delta" && unit.version < (stock?.version ?? 0);
  return {
    ignored,
    units: ordered.map((unit, index) =>
      isBefore(unit) ? { ...unit, version: new Date(Number(stock?.version) + index + 1) } : unit,
    ),
  };
}

async function listArchives({ publisher }: ListContext): Promise<Listing> {
  const { address, http } = publisher;
  if (isLocal(address))
    return listGivenFiles(address, ARCHIVE, "an archive named like bofip_stock_live_20260923.tgz", ({ path, file }) =>
      unitOf(path, file),
    );
  if (ARCHIVE.test(address.pathname)) return { units: [unitOf(address.pathname, { url: address.href })] };
  const listing: Required<Omit<Listing, "sitemap">> = { units: [], ignored: [] };
  for (const { nom_du_fichier: name, telechargement, empreinte } of await allRecords(publisher, Listed)) {
    if (!ARCHIVE.test(name)) {
      listing.ignored.push({ name, reason: "neither a stock nor a flux" });
      continue;
    }
    // The addresses are a small counter that is reused, so the checksum is also what ties the name to the bytes.
    const hex = empreinte
      ? /^\s*([0-9a-f]{32})\b/i.exec((await http.fetch(new URL(empreinte, address))).body.toString())?.[1]
      : undefined;
    if (empreinte && !hex) throw new DamagedFileError(`The checksum published for ${name} is no MD5. Try again later.`);
    listing.units.push(
      unitOf(name, {
        url: new URL(telechargement, address).href,
        checksum: hex ? { algorithm: "md5", hex } : undefined,
      }),
    );
  }
  if (listing.units.length === 0)
    throw new PermanentError(`${displayUrl(address)} lists no BOFiP archive. Check the address.`);
  return listing;
}

const isTree = (path: string): boolean => path.endsWith("/data.xml") && /(^|\/)PlanClassement\/[^/]*\//.test(path);

function itemOf(path: string, bytes: Buffer | undefined): FeedItem {
  const place = placeOf(path);
  const id = place && (path.endsWith(".html") ? attachmentId(bodyName(place)) : documentId(place.pgp));
  if (!bytes)
    return { type: "unreadable", name: path, id, reason: `it is over the limit of ${MAX_MEMBER_BYTES} bytes` };
  // A document is as recent as its own date, whichever flux carries it.
  return { type: "entry", name: path, id, bytes, rank: place?.day, version: place && noonOf(place.day) };
}

async function* readArchive(file: LocalFile): AsyncGenerator<FeedItem> {
  if (/\.(xml|html)$/i.test(file.name)) {
    const member = await readLooseFile(file);
    const bytes = member.type === "file" ? member.bytes : undefined;
    return yield* bytes?.includes("<navigationTree") ? treeEntries(file.name, bytes) : [itemOf(file.path, bytes)];
  }
  const isWanted = (path: string): boolean =>
    isTree(path) || (placeOf(path) !== undefined && /\/(document\.xml|[^/.][^/]*\.html)$/.test(path));
  // The tree has no date of its own, so it takes the one in the archive's name.
  const version = ARCHIVE.test(file.name) ? unitOf(file.name).version : undefined;
  for await (const member of readTar(file, isWanted)) {
    if (member.type === "file" && isTree(member.path))
      for (const item of treeEntries(member.path, member.bytes))
        yield item.type === "entry" ? { ...item, version } : item;
    else if (member.type === "file" || member.type === "oversized")
      yield itemOf(member.path, member.type === "file" ? member.bytes : undefined);
    else yield { type: "skip", rule: "not_a_document" };
  }
}

export const bofipArchives: Feed = {
  format: "tar.gz archives of XML and HTML files, listed in an Opendatasoft dataset",
  address: "https://data.economie.gouv.fr/api/explore/v2.1/catalog/datasets/bofip-impots",
  requestGapMs: 250,
  needsSnapshot: true,
  listsEveryArchive: true,
  shardable: true,
  list: async (context) => withFluxesAfterStock(await listArchives(context)),
  readFile: readArchive,
};
