// Brreg's daily file of a whole register: how recent it is, and its records.

import { fileURLToPath } from "node:url";
import { PermanentError } from "../../../base/errors/errors.ts";
import { DAY_MS, isRealDay, today } from "../../../base/formats/dates.ts";
import { readJsonObjects } from "../../../base/formats/json.ts";
import { chunksOf } from "../../../base/formats/local-file.ts";
import { partsOf } from "../../../base/formats/packing.ts";
import type { FeedItem, Listing, LocalFile, Publisher } from "../../../contract/feed.ts";
import { rowId } from "../../../contract/row-id.ts";
import { ALL_TIME, type UnitFile, type UnitInput } from "../../../contract/unit.ts";
import { routeOf } from "../../../feeds/api.ts";
import { listGivenFiles } from "../../../feeds/local-files.ts";
import { editionOf } from "../../../feeds/revision.ts";
import { peekJson } from "../../../feeds/saved-json.ts";

const REGISTERED = /"registreringsdatoEnhetsregisteret"\s{0,9}:\s{0,9}"(\d{4}-\d\d-\d\d)"/g;
const LEADING_ORGNR = /^\{\s*"organisasjonsnummer"\s*:\s*"(\d{9})"/;
const LEADING_BYTES = 80;

/**
 * A file takes time to make, so its version is a day before that: a time up to which it surely has every change. The
 * updates are read from there, and one that was fetched later is never overwritten by the file.
 */
function wholeRegister(key: string, file: UnitFile, madeAt: number): UnitInput {
  return { key, file, mode: "snapshot", version: new Date(madeAt - DAY_MS), period: ALL_TIME };
}

export async function publishedFile({ address, http }: Publisher, route: string): Promise<UnitInput> {
  const { revision, file } = await editionOf(http, routeOf(address, `${route}/lastned`));
  const stamp = Date.parse(file.validators?.lastModified ?? "");
  // It is made daily, so one with no believable date is at most a day old.
  return wholeRegister(`${route}@${revision}`, file, stamp <= Date.now() ? stamp : Date.now() - DAY_MS);
}

/** A copy's own date tells when it was copied. It cannot have been made before the last registration that it holds. */
async function lastRegistrationIn(file: LocalFile): Promise<string> {
  const limit = today();
  let last = "";
  // A day that is cut between two chunks is missed, which can only start the updates earlier.
  for await (const part of partsOf(file))
    for await (const chunk of chunksOf(part))
      for (const [, day = ""] of chunk.toString("latin1").matchAll(REGISTERED))
        if (day > last && day <= limit && isRealDay(day)) last = day;
  if (last) return last;
  throw new PermanentError(
    `${file.name} holds no unit with a day of registration. Give --from the register's JSON file, as it was downloaded.`,
  );
}

export async function listSavedFile(address: URL): Promise<Listing> {
  const listing = await listGivenFiles(address, /\.(?:json|gz)$/i, "a .json or .gz file", async (given) => {
    const day = await lastRegistrationIn(given);
    return wholeRegister(`${given.name}@${day}`, given.file, Date.parse(day));
  });
  if (listing.units.length > 1)
    throw new PermanentError(
      `${fileURLToPath(address)} holds ${listing.units.length} files, and each would replace the last. ` +
        "Give --from the one that is the whole register.",
    );
  return listing;
}

export async function* readRegisterFile(key: string, file: LocalFile): AsyncGenerator<FeedItem> {
  let count = 0;
  for await (const part of partsOf(file))
    for await (const bytes of readJsonObjects(chunksOf(part), file.name)) {
      // The number comes first, which spares parsing each of a million records twice.
      const orgnr =
        LEADING_ORGNR.exec(bytes.toString("latin1", 0, LEADING_BYTES))?.[1] ?? peekJson(bytes).organisasjonsnummer;
      const id = typeof orgnr === "string" ? rowId(key, [orgnr]) : undefined;
      yield { type: "entry", name: `object ${++count}`, id, bytes };
    }
}
