import { defineSource } from "../../libs/contract/define-source.ts";
import { decisionFile, decisionId } from "../../libs/packs/fr/demo/case-law.ts";
import { registry } from "./basics.ts";

export const ruling = (serial, text = "first", fund = "cass") => decisionFile(fund, serial, { text });
export const serials = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
export const rulings = (from, to, text) => serials(from, to).map((serial) => ruling(serial, text));
export const idOf = (serial, fund = "cass") => `fr.${decisionId(fund, serial).toLowerCase()}`;
export const malformed = (member) => ({ ...member, content: member.content.slice(0, -30) });

export const redefine = (key, changes) => defineSource({ ...registry.get(key), ...changes });

export const versionOf = (key) => registry.get(key).parser.version;

/** The source with its parser's result passed through `change`. */
export function remap(key, version, change) {
  const { parser } = registry.get(key);
  return redefine(key, { parser: { version, parse: (entry, context) => change(parser.parse(entry, context)) } });
}

/** Every snapshot is large: sharded, and committed three records at a time. */
export const IN_BATCHES = { MOISSON_LARGE_SNAPSHOT_BYTES: "1", MOISSON_BATCH_ROWS: "3", MOISSON_SHARDS: "1" };
