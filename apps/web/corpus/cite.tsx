import type { Context } from "hono";
import type { Child, FC } from "hono/jsx";
import { z } from "zod";
import type { Reader } from "../../../libs/base/db/reader.ts";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { textOfDraft } from "../../../libs/base/formats/draft.ts";
import { type Jurisdictions, usualLanguage } from "../../../libs/contract/jurisdiction.ts";
import {
  type CheckedCitation,
  CheckRequest,
  type CitationCheck,
  checkCitations,
  needsAttention,
} from "../../../libs/stores/corpus/read/checker/check-citations.ts";
import { CHECK_CAVEAT, tallyOf, VERDICT_WORDS } from "../../../libs/stores/corpus/read/checker/wording.ts";
import { readRequest } from "../../../libs/stores/corpus/read/requests.ts";
import { periodOf } from "../../../libs/stores/corpus/read/summaries.ts";
import { refusalOf } from "../failures.tsx";
import { renderPage } from "../layout.tsx";
import { Field, Heading, Notice } from "../parts.tsx";
import { documentPath } from "../paths.ts";
import { Fate } from "./fate.tsx";

const Form = z.object({ text: z.string().default(""), at: z.string().default(""), file: z.unknown().optional() });

const toneOf = (citation: CheckedCitation): string =>
  needsAttention(citation) ? "warn" : citation.verdict === "found" ? "good" : "busy";

const DocumentLink: FC<{ document: CheckedCitation["candidates"][number] }> = ({ document }) => (
  <small>
    <a href={documentPath(document.id)}>{document.title ?? document.id}</a> · {periodOf(document)}
  </small>
);

const Verdicts: FC<{ citations: CheckedCitation[] }> = ({ citations }) => (
  <ol class="hits">
    {citations.map((citation, index) => (
      <li id={`citation-${index + 1}`}>
        <h3>
          {citation.reference} <span class={`badge ${toneOf(citation)}`}>{VERDICT_WORDS[citation.verdict]}</span>
        </h3>
        <small>Line {citation.line}</small>
        {citation.document && <DocumentLink document={citation.document} />}
        {citation.notes.length > 0 && <p>{citation.notes.join(" ")}</p>}
        {citation.candidates.map((candidate) => (
          <DocumentLink document={candidate} />
        ))}
        <Fate fate={citation.fate} />
      </li>
    ))}
  </ol>
);

/** The articles of a list share a place, which leads to the first that needs a look. */
function markedText(text: string, citations: readonly CheckedCitation[]): Child[] {
  const pieces: Child[] = [];
  let shown = 0;
  for (const { start, end } of citations) {
    if (start < shown || end === start) continue;
    const sharing = citations.filter((other) => other.start >= start && other.start < end);
    const lead = (sharing.find(needsAttention) ?? sharing[0]) as CheckedCitation;
    pieces.push(
      text.slice(shown, start),
      <a class={toneOf(lead)} href={`#citation-${citations.indexOf(lead) + 1}`} title={VERDICT_WORDS[lead.verdict]}>
        {text.slice(start, end)}
      </a>,
    );
    shown = end;
  }
  return [...pieces, text.slice(shown)];
}

const Results: FC<{ text: string; check: CitationCheck }> = ({ text, check }) => (
  <>
    <h2>{tallyOf(check)}</h2>
    {check.counts.found > 0 && <p class="muted">{CHECK_CAVEAT}</p>}
    <div class="checked">
      <Verdicts citations={check.citations} />
      <section class="card draft" aria-label="Your text">
        {markedText(text, check.citations)}
      </section>
    </div>
  </>
);

function show(
  c: Context,
  { text, at }: { text?: string; at?: string },
  answer?: CitationCheck | string,
): Promise<Response> {
  return renderPage(
    c,
    {
      title: "Check citations",
      section: "Search",
      noindex: true,
      isConfidential: true,
      status: typeof answer === "string" ? 400 : 200,
    },
    <>
      <Heading title="Check citations" trail={[["Search", "/search"]]}>
        Each citation of a brief or of a model's answer is looked up in the loaded sources. The text is not stored.
      </Heading>
      <form class="fields" method="post" action="/cite" enctype="multipart/form-data" data-busy="Checking…">
        <label class="whole">
          Text
          {/* A browser drops a line break that opens a text area. */}
          <textarea name="text" rows={answer ? 5 : 12}>{`\n${text ?? ""}`}</textarea>
        </label>
        <label>
          Or a file: text, .docx or .odt
          <input type="file" name="file" />
        </label>
        <Field label="As of" type="date" name="at" value={at} />
        <button type="submit" class="primary">
          Check
        </button>
      </form>
      {typeof answer === "string" ? (
        <Notice tone="bad">{answer}</Notice>
      ) : (
        answer && <Results text={text ?? ""} check={answer} />
      )}
    </>,
  );
}

export const citeForm = (c: Context): Promise<Response> => show(c, {});

export async function citePage(c: Context, reader: Reader, jurisdictions: Jurisdictions): Promise<Response> {
  const body = await c.req.parseBody().catch(() => {
    throw new UsageError("The form did not arrive whole. Send it again.");
  });
  const form = readRequest(Form, body);
  async function check(): Promise<CitationCheck> {
    const { file, at } = form;
    if (file instanceof File && file.size > 0)
      form.text = await textOfDraft(Buffer.from(await file.arrayBuffer()), file.name);
    const language = usualLanguage(jurisdictions);
    const request = readRequest(CheckRequest, { text: form.text, language, at_date: at || undefined });
    form.text = request.text;
    return reader.read((tx) => checkCitations(tx, request, jurisdictions));
  }
  const answer = await check().catch(refusalOf);
  return show(c, form, answer);
}
