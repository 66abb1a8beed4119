import { UsageError } from "../../../libs/base/errors/errors.ts";
import { counted } from "../../../libs/base/formats/quantities.ts";
import { isPrivate } from "../../../libs/contract/define-source.ts";
import { readChanges } from "../../../libs/stores/corpus/change-feed.ts";
import { requireDocuments } from "../../library/operations.ts";
import { interruption } from "../support/interruption.ts";
import { print } from "../support/output.ts";
import { readSetup, sourcesNamed, withReadingEngine } from "../support/session.ts";

export async function exportChanges({ source, since }: { source?: string[]; since?: string }): Promise<void> {
  const setup = await readSetup();
  const chosen = source && sourcesNamed(setup, source);
  if (chosen?.length === 0) throw new UsageError("--source is empty. Name a source, or leave it out for all.");
  requireDocuments(chosen);
  const leftOut = chosen ? [] : setup.registry.all.filter((each) => isPrivate(each) && !each.table);
  if (leftOut.length > 0)
    process.stderr.write(
      `Private, and exported only when named with --source: ${leftOut.map(({ key }) => key).join(", ")}.\n`,
    );
  await withReadingEngine(setup, async ({ pool }) => {
    const counts = { document: 0, deletion: 0 };
    for await (const change of readChanges(pool, { sources: chosen?.map(({ key }) => key), since })) {
      interruption.throwIfAborted();
      await print(JSON.stringify(change));
      if (change.type !== "token") counts[change.type]++;
      else
        process.stderr.write(
          `${counted(counts.document, "document")}, ${counted(counts.deletion, "deletion")}. ` +
            `Next: --since ${change.token}\n`,
        );
    }
  });
}
