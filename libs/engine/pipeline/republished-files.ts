import { fileURLToPath } from "node:url";
import { Postponed } from "../../base/errors/errors.ts";
import { messageOf } from "../../base/errors/message.ts";
import { digestOf } from "../../base/http/digest.ts";
import { askRevision, type Revision } from "../../base/http/revision.ts";
import type { Publisher } from "../../contract/feed.ts";
import type { UnitFile } from "../../contract/unit.ts";
import type { Fetch, UnitHistory } from "../ledger/units.ts";
import { type FileChecks, type ListedUnit, noFileChecks } from "./listing.ts";
import { supersedes } from "./unit-order.ts";

type Fetched = UnitHistory & { fetched: Fetch };

/** Servers weaken an ETag, or add to it, when they compress a body, and may do so for GET and not for HEAD. */
const plainTag = (etag: string): string => etag.replace(/^W\//, "").replace(/-(gzip|br|deflate)"$/, '"');

/** The file was replaced between its listing and its download, so its key stands for other bytes than were read. */
function wasSwapped({ url, validators: listed }: UnitFile, { file, revision: fetched }: Fetch): boolean {
  if (!listed || !fetched || url !== file.url) return false;
  if (listed.etag && fetched.etag) return plainTag(listed.etag) !== plainTag(fetched.etag);
  return Boolean(listed.lastModified && fetched.lastModified) && listed.lastModified !== fetched.lastModified;
}

/** Whether the file has changed, if the listing alone can tell. */
function changeInListing({ bytes, checksum, listedAs, url }: UnitFile, last: Fetch): boolean | undefined {
  const earlier = last.file.checksum;
  if (bytes !== undefined && last.bytes !== null && bytes !== last.bytes) return true;
  if (checksum?.algorithm === "sha256" && last.sha256) return checksum.hex.toLowerCase() !== last.sha256;
  if (checksum && checksum.algorithm === earlier?.algorithm)
    return checksum.hex.toLowerCase() !== earlier.hex.toLowerCase();
  return listedAs !== undefined && listedAs === last.file.listedAs && url === last.file.url ? false : undefined;
}

/** Whether the file has changed, if the server's headers can tell. */
function changeInHeaders(now: Revision, file: UnitFile, { fetched, readAt }: Fetched): boolean | undefined {
  if (now.bytes !== undefined && fetched.bytes !== null && now.bytes !== fetched.bytes) return true;
  // Two servers give the same file different validators.
  const earlier = file.url === fetched.file.url ? fetched.revision : null;
  const comparable = (["etag", "lastModified"] as const).filter((name) => now[name] && earlier?.[name]);
  if (comparable.length > 0) return comparable.some((name) => now[name] !== earlier?.[name]);
  return now.lastModified && readAt ? Date.parse(now.lastModified) > readAt.getTime() : undefined;
}

async function ask(
  { http }: Publisher,
  file: UnitFile,
  known: Fetched,
): Promise<{ hasChanged: boolean; revision: Revision | null }> {
  const { fetched } = known;
  if (file.url.startsWith("file:"))
    return { hasChanged: (await digestOf(fileURLToPath(file.url))) !== fetched.sha256, revision: null };
  const revision = file.url.startsWith("http") ? await askRevision(http, new URL(file.url)) : undefined;
  if (!revision) return { hasChanged: false, revision: fetched.revision };
  const isListedOtherwise = fetched.file.listedAs !== undefined && fetched.file.listedAs !== file.listedAs;
  return { hasChanged: changeInHeaders(revision, file, known) ?? isListedOtherwise, revision };
}

/** Finds the known names that have new bytes. A server is asked only about a file on which its listing is silent. */
export async function checkKnownFiles(
  publisher: Publisher,
  listed: readonly ListedUnit[],
  history: readonly UnitHistory[],
): Promise<FileChecks> {
  const checks = noFileChecks();
  const byKey = new Map(history.map((unit) => [unit.key, unit]));
  const bases = listed.filter(({ mode, key }) => mode === "snapshot" && byKey.get(key)?.outcome === "applied");
  for (const { file, ...unit } of listed) {
    const known = byKey.get(unit.key);
    if (!file || !known?.outcome || !known.fetched) continue;
    const { fetched } = known;
    if (bases.some((base) => !base.isClocked && supersedes(base, unit))) continue;
    const listedChange = wasSwapped(file, fetched) || changeInListing(file, fetched);
    if (listedChange) checks.republished.add(unit.key);
    // A file that is rewritten in place has its revision in its key.
    if (listedChange !== undefined || (unit.isClocked && !file.url.startsWith("file:"))) continue;
    try {
      const { hasChanged, revision } = await ask(publisher, file, { ...known, fetched });
      if (hasChanged) checks.republished.add(unit.key);
      else if (file.listedAs !== undefined || !fetched.revision) checks.confirmed.push({ ...fetched, file, revision });
    } catch (error) {
      if (error instanceof Postponed || (error instanceof Error && error.name === "AbortError")) throw error;
      checks.doubts = [`Whether ${unit.key} is still the file that was loaded cannot be told: ${messageOf(error)}`];
    }
  }
  return checks;
}
