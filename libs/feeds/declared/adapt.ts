import { PermanentError } from "../../base/errors/errors.ts";
import { shortDigest } from "../../base/formats/digest.ts";
import type { SourceOutline } from "../../contract/completion.ts";
import { type Documents, documentMapping } from "./document-mapping.ts";
import type { Mapping } from "./mapping.ts";
import { tableMapping } from "./table-mapping.ts";

/**
 * The source's mapping, and a digest of all that its records depend on. The digest is part of each unit's key, so
 * editing the definition has the data read again.
 */
export function mappingOf(
  source: SourceOutline,
  { documents, isFolder, reading }: { documents?: Documents; isFolder: boolean; reading: object },
): Mapping & { digest: string } {
  if (Boolean(source.table) === Boolean(documents))
    throw new PermanentError(
      `Source "${source.key}" needs either a \`table\`, or \`documents\` among its feed's options.`,
    );
  const make = (digest: string): Mapping =>
    source.table
      ? tableMapping(source.key, source.table, isFolder, digest)
      : documentMapping(source, documents as Documents, isFolder, digest);
  const { table } = make("");
  const columns = Object.entries(table?.columns ?? {}).map(
    ([name, { type, from, decimal, dateOrder, timeZone, nulls }]) => [
      name,
      type,
      from,
      decimal,
      dateOrder,
      timeZone,
      nulls,
    ],
  );
  const digest = shortDigest([
    columns,
    table?.key,
    table?.newColumns,
    documents,
    reading,
    source.jurisdiction,
    source.language,
  ]);
  return { ...make(digest), digest };
}
