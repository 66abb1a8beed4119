import { existsSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join, relative } from "node:path";
import { readSettings } from "../../../libs/base/config/settings.ts";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { defineSource, type Source } from "../../../libs/contract/define-source.ts";
import { tableNameOf } from "../../../libs/contract/table-definition.ts";
import { settingPrefix } from "../../../libs/engine/registry/registry.ts";
import { createImporter } from "../../../libs/own-config.ts";
import type { AddFlags, Proposal } from "../add/proposal.ts";
import { propose } from "../add/propose.ts";
import { sourceFileOf } from "../add/source-file.ts";
import { Visit } from "../add/visit.ts";
import { interruption } from "../support/interruption.ts";
import { formatTable, print, printLines } from "../support/output.ts";
import { ownFolder, requireFreeKey } from "../support/own-folder.ts";

const MAX_EXAMPLE_CHARS = 40;

async function show({ found, findings, notes, options, language }: Proposal): Promise<void> {
  await printLines(found);
  if (findings) {
    const rows = findings.columns.map(({ name, path, format, profile: { example = "" } }) => [
      name,
      format.type,
      path,
      (typeof example === "object" ? JSON.stringify(example) : String(example)).slice(0, MAX_EXAMPLE_CHARS),
    ]);
    await print(`\n${formatTable(["COLUMN", "TYPE", "FROM", "EXAMPLE"], rows)}\n`);
    const { key } = findings;
    await printLines([
      key.length > 0
        ? `Key: ${key.join(", ")}`
        : "No key was found, so each row is known by its place. --key names one.",
    ]);
  }
  const mapped = Object.entries(options.documents ?? {}).filter(([, value]) => value !== undefined);
  if (mapped.length > 0)
    await printLines([`Documents: ${mapped.map(([part, field]) => `${part}: ${field}`).join("; ")}`]);
  if (language) await printLines([`Language: ${language}. --language chooses another.`]);
  await printLines(notes.map((note) => `Note: ${note}`));
}

export async function add(key: string, address: string, flags: AddFlags): Promise<void> {
  await requireFreeKey(key);
  if (flags.language && !/^[a-z]{2}$/.test(flags.language))
    throw new UsageError("--language must be a code such as fr.");
  const visit = new Visit(key, address, flags, readSettings(), interruption);
  const typedKey = flags.key?.flatMap((names) => names.split(",")).filter(Boolean);
  const proposal = await propose(visit, { ...flags, key: typedKey }, settingPrefix(key)).finally(() => visit.close());

  const folder = join(await ownFolder(), key);
  const path = join(folder, "source.ts");
  if (existsSync(folder))
    throw new UsageError(`${relative("", folder)} is already there. Choose another key, or remove it.`);
  await mkdir(folder, { recursive: true });
  await writeFile(path, sourceFileOf(key, proposal, Boolean(flags.public), folder), { flag: "wx" });
  // A definition that cannot be read would stop every other command.
  const source = await (await createImporter())(path, (exported) => defineSource(exported as Source)).catch((error) =>
    rm(folder, { recursive: true }).then(() => Promise.reject(error)),
  );

  await show(proposal);
  await printLines([
    `Wrote ${relative("", path)}, which you may edit. It is ${flags.public ? "public" : "private: --public would serve it to all"}.`,
    ...(visit.unset.length > 0
      ? [`The secret in the address was not written down. Set ${visit.unset.join(" and ")}.`]
      : []),
    `  moisson sync ${key}    loads it into ${source.table ? `raw.${tableNameOf(key)}` : "the corpus, for `moisson search`"}`,
    `  moisson start    keeps it fresh, ${proposal.isHourly ? "every hour" : "every night"}`,
  ]);
}
