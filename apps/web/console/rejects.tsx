import type { Context } from "hono";
import type { FC } from "hono/jsx";
import { formatBytes } from "../../../libs/base/formats/quantities.ts";
import { printable } from "../../../libs/base/log/redact.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import { listRejects, type Reject, rejectedEntry } from "../../../libs/engine/ledger/rejects.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { renderPage } from "../layout.tsx";
import { Empty, Facts, Notice, Pager, Table } from "../parts.tsx";
import { consolePath, withQuery } from "../paths.ts";
import { NotFound, pageNumberOf, pathPart } from "../requests.ts";
import { ActionButton, SubHeading } from "./parts.tsx";

const PER_PAGE = 100;
const SHOWN_BYTES = 64_000;

export const RejectsTable: FC<{ rejects: Reject[] }> = ({ rejects }) => {
  if (rejects.length === 0) return <p class="muted">No record is set aside.</p>;
  const rows = rejects.map(({ id, source, name, unit, reason, size }) => [
    <>
      <a class="long" href={consolePath(source, "rejects", id)}>
        {name || "unnamed"}
      </a>
      <small class="long">{unit}</small>
    </>,
    reason,
    size === null ? "not kept" : formatBytes(size),
  ]);
  return <Table label="Rejects" columns={["Record", "Reason", "Bytes#"]} rows={rows} />;
};

export async function rejectsPage(c: Context, engine: Engine, source: Source): Promise<Response> {
  const page = pageNumberOf(c);
  const rejects = await listRejects(engine.pool, {
    sources: [source.key],
    offset: (page - 1) * PER_PAGE,
    limit: PER_PAGE + 1,
  });
  return renderPage(
    c,
    { title: `Rejects of ${source.key}`, section: "Console", noindex: true },
    <>
      <SubHeading source={source} title="Rejects">
        Records that could not be read. The rest of their unit was. Retry them once the parser is mended.
      </SubHeading>
      {rejects.length > 0 && (
        <div class="controls">
          <ActionButton source={source} action="retry">
            Retry all
          </ActionButton>
        </div>
      )}
      <RejectsTable rejects={rejects.slice(0, PER_PAGE)} />
      <Pager
        page={page}
        hasMore={rejects.length > PER_PAGE}
        pathOf={(page) => withQuery(consolePath(source.key, "rejects"), { page })}
      />
    </>,
  );
}

async function namedReject(c: Context, { pool }: Engine, source: Source): Promise<Reject & { bytes?: Buffer }> {
  const id = Math.min(Number(pathPart(c, "id")), Number.MAX_SAFE_INTEGER);
  const [reject] = await listRejects(pool, { sources: [source.key], afterId: id - 1, limit: 1 });
  if (reject?.id !== id) throw new NotFound("There is no such reject. A retry or a later unit may have replaced it.");
  return { ...reject, bytes: (await rejectedEntry(pool, id))?.bytes };
}

export async function rejectPage(c: Context, engine: Engine, source: Source): Promise<Response> {
  const { id, name, unit, unitApplied, recordId, reason, bytes } = await namedReject(c, engine, source);
  const lines = bytes?.toString("utf8", 0, SHOWN_BYTES).replaceAll("\t", "  ").split(/\r?\n/);
  return renderPage(
    c,
    { title: `Reject ${id}`, section: "Console", noindex: true },
    <>
      <SubHeading source={source} title={`Reject ${id}`} />
      <Notice tone="bad">{reason}</Notice>
      <div class="card">
        <Facts facts={{ Place: name, Record: recordId, Unit: unitApplied ? unit : `${unit}, which was not applied` }} />
      </div>
      <h2>Its bytes</h2>
      {bytes && lines ? (
        <>
          <p>
            <a href={consolePath(source.key, "rejects", id, "bytes")}>Download the exact {formatBytes(bytes.length)}</a>
            {bytes.length > SHOWN_BYTES && `. The first ${formatBytes(SHOWN_BYTES)} follow.`}
          </p>
          <pre>{lines.map(printable).join("\n")}</pre>
        </>
      ) : (
        <Empty title="None were kept.">
          It was too large, or the publisher would not give it. A backfill asks again.
        </Empty>
      )}
    </>,
  );
}

export async function rejectBytes(c: Context, engine: Engine, source: Source): Promise<Response> {
  const { id, bytes } = await namedReject(c, engine, source);
  if (!bytes) throw new NotFound("No bytes were kept for this reject. A backfill asks for it again.");
  return c.body(new Uint8Array(bytes), 200, {
    "content-type": "application/octet-stream",
    "content-disposition": `attachment; filename="reject-${id}.bin"`,
    "cache-control": "no-store",
  });
}
