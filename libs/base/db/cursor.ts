import { selectAll, type Tx } from "./pool.ts";

/** A query's rows, a page at a time, as they were when it began. The transaction may do other work in between. */
export async function* readInPages<Row>(
  tx: Tx,
  sql: string,
  values: unknown[],
  pageSize: number,
): AsyncGenerator<Row[]> {
  await tx.query(`declare pages no scroll cursor for ${sql}`, values);
  for (;;) {
    const page = await selectAll<Row>(tx, `fetch ${pageSize} from pages`);
    if (page.length === 0) break;
    yield page;
  }
  await tx.query("close pages");
}
