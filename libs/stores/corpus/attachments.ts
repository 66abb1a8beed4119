import { selectAll, type Tx } from "../../base/db/pool.ts";
import { lockUntilCommit } from "../../base/db/transaction.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import type { AttachmentContent } from "../../contract/content.ts";
import type { CheckableDestination, Difference, Payload } from "../../contract/destination.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import { attachmentName } from "../../contract/record.ts";
import { linkDocument } from "../../engine/parsing/link-document.ts";
import { type CorpusContent, type CorpusDestination, isDocument } from "./destination.ts";

type Content = CorpusContent | AttachmentContent;

const isAttachment = (payload: Payload): payload is Payload<AttachmentContent> => "attachment" in payload.content;
const isInCorpus = (payload: Payload<Content>): payload is Payload<CorpusContent> => !isAttachment(payload);

async function storedBodies(tx: Tx, names: unknown[]): Promise<Map<unknown, string | null>> {
  const sql = "select name, body from ingest.attachments where name = any($1)";
  const stored = await selectAll<{ name: string; body: string | null }>(tx, sql, [names]);
  return new Map(stored.map(({ name, body }) => [name, body]));
}

/**
 * For a source whose text arrives in files of their own. A document and its attachment are each a record, and the first
 * to come waits in PostgreSQL, so they may come in either order and in different units. A document gets the body of the
 * attachment that its `attachment` tag names.
 */
export class CorpusWithAttachments implements CheckableDestination<Content> {
  constructor(
    private readonly sourceKey: string,
    private readonly corpus: CorpusDestination,
    private readonly jurisdictions: Jurisdictions,
  ) {}

  analyserVersion(tx: Tx): Promise<number> {
    return this.corpus.analyserVersion(tx);
  }

  /** The two halves can be in different shards, each of which would miss what the other has not yet committed. */
  private takeTurn(tx: Tx): Promise<void> {
    return lockUntilCommit(tx, `moisson attachments ${this.sourceKey}`);
  }

  private async withBodies(tx: Tx, payloads: Payload<CorpusContent>[]): Promise<Payload<CorpusContent>[]> {
    if (payloads.length === 0) return [];
    const names = payloads.filter(isDocument).map(({ content }) => content.tags.attachment);
    const bodies = await storedBodies(tx, names);
    return payloads.map((payload) => {
      if (!isDocument(payload) || !payload.content.tags.attachment) return payload;
      const body = bodies.get(payload.content.tags.attachment) ?? null;
      const tags = { ...payload.content.tags, content_quality: body ? "native_structured" : "metadata_only" };
      return { ...payload, content: linkDocument({ ...payload.content, body, tags }, this.jurisdictions) };
    });
  }

  /** Rewrites the stored documents that name these attachments, apart from those about to be written anyway. */
  private async rejoin(tx: Tx, names: string[], except: string[]): Promise<void> {
    if (names.length === 0) return;
    const owners = await selectAll<{ id: string }>(
      tx,
      `select id
       from corpus.documents
       where tags ? 'attachment' and tags->>'attachment' = any($1) and id <> all($2)`,
      [names, except],
    );
    if (owners.length === 0) return;
    await this.corpus.write(
      tx,
      [],
      await this.withBodies(
        tx,
        await this.corpus.recall(
          tx,
          owners.map(({ id }) => id),
        ),
      ),
    );
  }

  async write(tx: Tx, added: Payload<Content>[], replaced: Payload<Content>[]): Promise<void> {
    await this.takeTurn(tx);
    const attachments = added
      .concat(replaced)
      .filter(isAttachment)
      .map(({ content }) => content);
    const names = attachments.map(({ attachment }) => attachment);
    await tx.query(
      `insert into ingest.attachments
       select * from unnest($1::text[], $2::text[])
       on conflict (name) do update set body = excluded.body`,
      [names, attachments.map(({ body }) => body)],
    );
    await this.rejoin(
      tx,
      names,
      replaced.map(({ content }) => content.id),
    );
    await this.corpus.write(
      tx,
      await this.withBodies(tx, added.filter(isInCorpus)),
      await this.withBodies(tx, replaced.filter(isInCorpus)),
    );
  }

  async remove(tx: Tx, ids: string[]): Promise<void> {
    await this.takeTurn(tx);
    const names = ids.flatMap((id) => attachmentName(id) ?? []);
    await tx.query("delete from ingest.attachments where name = any($1)", [names]);
    await this.corpus.remove(tx, ids);
    await this.rejoin(tx, names, []);
  }

  async compare(tx: Tx, payloads: Payload<Content>[]): Promise<Difference[]> {
    const attachments = payloads.filter(isAttachment).map(({ content }) => content);
    const bodies = await storedBodies(
      tx,
      attachments.map(({ attachment }) => attachment),
    );
    const differing = attachments.flatMap(({ id, attachment, body }): Difference[] => {
      if (!bodies.has(attachment)) return [{ id, kind: "missing", fields: [] }];
      return bodies.get(attachment) === body ? [] : [{ id, kind: "different", fields: ["body"] }];
    });
    return differing.concat(await this.corpus.compare(tx, await this.withBodies(tx, payloads.filter(isInCorpus))));
  }

  storedIds(tx: Tx): AsyncIterable<string[]> {
    return this.corpus.storedIds(tx);
  }

  async recall(): Promise<never> {
    throw new PermanentError(
      `${this.sourceKey} has attachments, so it can hold only one copy of an id. Remove "copy" and "idSpace".`,
    );
  }
}
