import type { Child } from "hono/jsx";
import type { Tx } from "../../../libs/base/db/pool.ts";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { compareBodies } from "../../../libs/stores/corpus/read/comparison.ts";
import { bodyOf, type OpenDocument } from "../../../libs/stores/corpus/read/document.ts";
import { periodOf } from "../../../libs/stores/corpus/read/summaries.ts";
import { Notice } from "../parts.tsx";
import { documentPath } from "../paths.ts";

/** From the earlier of the two to the later, whichever is open. */
export async function comparisonOf(tx: Tx, document: OpenDocument, otherId: string): Promise<Child> {
  const [later, earlier] = document.versions.filter(({ id }) => id === document.id || id === otherId.toLowerCase());
  if (!later || !earlier) throw new UsageError("Only two versions of one text can be compared. Its page lists them.");
  const stretches = compareBodies(await bodyOf(tx, earlier.id), await bodyOf(tx, later.id));
  const isSame = stretches.flat().every(({ change }) => !change);
  return (
    <>
      <Notice>
        From <del>{periodOf(earlier)}</del> to <ins>{periodOf(later)}</ins>. {isSame && "The two have the same words. "}
        <a href={documentPath(document.id)}>Stop comparing</a>
      </Notice>
      <div class="prose comparison" lang={document.language}>
        {stretches.map((pieces) => (
          <p>
            {pieces.map(({ text, change }) =>
              change === "added" ? <ins>{text}</ins> : change ? <del>{text}</del> : text,
            )}
          </p>
        ))}
      </div>
    </>
  );
}
