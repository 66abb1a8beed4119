import { createReadStream } from "node:fs";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { messageOf } from "../../../libs/base/errors/message.ts";
import { MAX_DRAFT_BYTES, textOfDraft } from "../../../libs/base/formats/draft.ts";
import { usualLanguage } from "../../../libs/contract/jurisdiction.ts";
import {
  CheckRequest,
  checkCitations,
  needsAttention,
} from "../../../libs/stores/corpus/read/checker/check-citations.ts";
import { checkLines } from "../../../libs/stores/corpus/read/checker/wording.ts";
import { printJson, printLines } from "../support/output.ts";
import { type ReadOptions, readFlags } from "../support/read-options.ts";
import { readSetup, withReadingEngine } from "../support/session.ts";

/** It stops once the file is known to be too large. */
async function bytesOf(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_DRAFT_BYTES) break;
    }
  } catch (cause) {
    throw new UsageError(`${file} cannot be read: ${messageOf(cause)}. Name a file, or - for standard input.`);
  }
  return Buffer.concat(chunks);
}

export async function cite(file: string, options: ReadOptions): Promise<void> {
  const setup = await readSetup();
  const { jurisdictions } = setup.registry.knowledge;
  const text = await textOfDraft(await bytesOf(file), file === "-" ? "The input" : file);
  const language = options.language ?? usualLanguage(jurisdictions);
  const request = readFlags(CheckRequest, { text, language, at_date: options.at });
  const check = await withReadingEngine(setup, ({ reader }) =>
    reader.read((tx) => checkCitations(tx, request, jurisdictions)),
  );
  if (check.citations.some(needsAttention)) process.exitCode = 1;
  await (options.json ? printJson(check) : printLines(checkLines(check)));
}
