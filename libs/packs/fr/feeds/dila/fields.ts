import { RecordError } from "../../../../base/errors/errors.ts";
import { dayFirstDate } from "../../../../base/formats/dates.ts";
import { parseXml, textAt, type XmlElement } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { ParseContext } from "../../../../contract/record.ts";
import { corpusId } from "./ids.ts";

/** "None or open-ended" and "on a day not yet fixed". */
export const NO_DATE = "2999-01-01";
export const DATE_TO_BE_FIXED = "2222-02-22";

export function frenchDate(text: string | undefined): string | undefined {
  return text && dayFirstDate(text);
}

export function realDate(text: string | undefined): string | undefined {
  const date = frenchDate(text);
  return date === NO_DATE || date === DATE_TO_BE_FIXED ? undefined : date;
}

/** Parses an entry, and checks that it is one of the expected documents and has an id. */
export function openDilaXml(
  entry: Entry,
  roots: readonly string[],
  context: ParseContext,
): { root: XmlElement; id: string } {
  const root = parseXml(entry.bytes);
  if (!roots.includes(root.name)) {
    throw new RecordError(
      `the root element is <${root.name}>, not <${roots.join("> or <")}>. Is the file from another source?`,
    );
  }
  const given = textAt(root, "META/META_COMMUN/ID") ?? textAt(root, "ID");
  const id = corpusId(given);
  if (!id)
    throw new RecordError(`its ID is ${given ? `"${given}"` : "missing"}, where 8 letters and 12 digits are expected`);
  if (entry.id && !entry.id.startsWith(id)) context.warn("misnamed_file", `it holds ${given}`);
  return { root, id };
}

export function qualityOf(body: string | undefined): "native_structured" | "metadata_only" {
  return body ? "native_structured" : "metadata_only";
}
