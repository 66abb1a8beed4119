import type { Context } from "hono";
import type { Child } from "hono/jsx";
import { z } from "zod";
import type { Tx } from "../../../libs/base/db/pool.ts";
import type { Reader } from "../../../libs/base/db/reader.ts";
import { counted } from "../../../libs/base/formats/quantities.ts";
import { type Jurisdictions, usualLanguage } from "../../../libs/contract/jurisdiction.ts";
import {
  bodyOf,
  type DocumentResult,
  getDocument,
  type OpenDocument,
} from "../../../libs/stores/corpus/read/document.ts";
import { linksOut } from "../../../libs/stores/corpus/read/links.ts";
import type { NearMiss } from "../../../libs/stores/corpus/read/near-misses.ts";
import { MAX_LISTED_CHILDREN, placeOf } from "../../../libs/stores/corpus/read/place.ts";
import { unknownReference } from "../../../libs/stores/corpus/read/references.ts";
import { Day, DocumentRequest, Language, readRequest, Text } from "../../../libs/stores/corpus/read/requests.ts";
import { periodOf, type Summary } from "../../../libs/stores/corpus/read/summaries.ts";
import { type Page, renderPage } from "../layout.tsx";
import { Heading, Notice } from "../parts.tsx";
import { documentPath } from "../paths.ts";
import { NotFound, queryOf, Repeated } from "../requests.ts";
import { comparisonOf } from "./comparison.tsx";
import { Fate } from "./fate.tsx";
import { Contents, LinkPanel, Neighbours, Provenance, Versions } from "./panels.tsx";
import { markedBody } from "./text.tsx";

const MAX_LINKS_OUT = 1_000;
const View = z.object({
  hl: Repeated(Text(500)),
  at: Day.optional(),
  compare: Text(400).optional(),
  lang: Language.optional(),
});
type View = z.output<typeof View>;

/**
 * Only the law itself is for search engines.
 * Rulings, registers, notices, the gazette and company agreements name people.
 */
function mayNamePeople({ kind, tags }: Summary): boolean {
  return (
    (kind !== "legislation" && kind !== "section") ||
    Boolean(tags.as_published) ||
    tags.bargaining_level === "enterprise"
  );
}

function candidatesOf(
  reference: string,
  view: View,
  result: Extract<DocumentResult, { candidates: unknown }>,
): [Page, Child] {
  const isAmbiguous = result.outcome === "ambiguous";
  return [
    { title: reference, section: "Search", noindex: true },
    <>
      <Heading
        title={isAmbiguous ? "Several documents answer to that" : `No version applied on ${view.at ?? "that day"}`}
      >
        {reference}: choose {isAmbiguous ? "one" : "another"}.
        {!result.is_complete && " There are more: add a court, a code or a date."}
      </Heading>
      <ul class="plain">
        {result.candidates.map((candidate) => (
          <li>
            <a href={documentPath(candidate.id, { hl: view.hl })}>{candidate.title ?? candidate.id}</a>
            <small>{periodOf(candidate)}</small>
          </li>
        ))}
      </ul>
    </>,
  ];
}

function nearMissesOf(reference: string, view: View, misses: NearMiss[]): [Page, Child] {
  return [
    { title: reference, section: "Search", noindex: true, status: 404 },
    <>
      <Heading title="No loaded document answers to that as it is written">
        {reference}: you may mean {misses.length > 1 ? "one of these" : "this one"}.
      </Heading>
      <ul class="plain">
        {misses.map((miss) => (
          <li>
            <a href={documentPath(miss.id, { hl: view.hl })}>{miss.title ?? miss.id}</a>
            <small>{miss.reason}</small>
          </li>
        ))}
      </ul>
    </>,
  ];
}

async function textOf(
  tx: Tx,
  { id, language }: OpenDocument,
  { hl, at }: View,
  jurisdictions: Jurisdictions,
): Promise<Child> {
  const { text, marks } = await markedBody(tx, await bodyOf(tx, id), language, hl, jurisdictions);
  return (
    <>
      {hl.length > 0 && (
        <p class="muted">
          {counted(marks, "match", "matches")} for {hl.join(", ")}.{" "}
          <a href={documentPath(id, { at })}>Clear the highlights</a>
        </p>
      )}
      <div class="prose" lang={language}>
        {text}
      </div>
    </>
  );
}

async function contentOf(
  tx: Tx,
  document: OpenDocument,
  view: View,
  jurisdictions: Jurisdictions,
): Promise<[Page, Child]> {
  const [{ id, title, standing }, { at, compare }] = [document, view];
  const place = await placeOf(tx, document, at);
  const cited =
    document.links_out.total > document.links_out.links.length
      ? await linksOut(tx, id, MAX_LINKS_OUT)
      : document.links_out;
  const text = await (compare ? comparisonOf(tx, document, compare) : textOf(tx, document, view, jurisdictions));
  const notes = document.notes.filter(
    (note) => !note.startsWith("This document is in") && !(place.children.length > 0 && note.includes("no text")),
  );
  return [
    { title: title ?? id, section: "Search", noindex: mayNamePeople(document) },
    <>
      <Heading
        title={<span lang={document.language}>{title ?? id}</span>}
        trail={place.ancestors.map((above) => [above.title ?? above.id, documentPath(above.id, { at })])}
      >
        {[document.kind, periodOf(document), ...Object.values(standing)].filter(Boolean).join(" · ")}
      </Heading>
      <div class="with-panels">
        <article>
          <Fate fate={document.fate} />
          {notes.map((note) => (
            <Notice tone="warn">{note}</Notice>
          ))}
          {place.children.length > 0 && !compare && (
            <>
              <h2>Contents{place.children.length === MAX_LISTED_CHILDREN && `, the first ${MAX_LISTED_CHILDREN}`}</h2>
              <Contents entries={place.children} at={at} />
            </>
          )}
          {(document.block_count > 0 || compare) && [<h2>{compare ? "Comparison" : "Text"}</h2>, text]}
        </article>
        <aside aria-label="About this document">
          <Versions document={document} />
          <Neighbours id={id} place={place} at={at} />
          <LinkPanel title="It cites or acts on" links={cited} />
          <LinkPanel title="Cited or acted on by" links={document.links_in} allOf={id} />
          <Provenance document={document} />
        </aside>
      </div>
    </>,
  ];
}

/** `reference` is an id or a citation. */
export async function documentPage(
  c: Context,
  reader: Reader,
  jurisdictions: Jurisdictions,
  reference: string,
): Promise<Response> {
  const view = queryOf(c, View);
  const request = readRequest(DocumentRequest, {
    reference,
    language: view.lang ?? usualLanguage(jurisdictions),
    at_date: view.at,
  });
  const [page, content] = await reader.read(async (tx) => {
    const result = await getDocument(tx, request, jurisdictions);
    if (result.outcome === "unknown" && result.near_misses) return nearMissesOf(reference, view, result.near_misses);
    if (result.outcome === "unknown") throw new NotFound(await unknownReference(tx, reference, jurisdictions));
    return result.outcome === "found"
      ? contentOf(tx, result.document, view, jurisdictions)
      : candidatesOf(reference, view, result);
  });
  return renderPage(c, page, content);
}
