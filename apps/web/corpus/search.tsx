import type { Context } from "hono";
import type { FC } from "hono/jsx";
import { z } from "zod";
import type { Reader } from "../../../libs/base/db/reader.ts";
import { counted } from "../../../libs/base/formats/quantities.ts";
import { type Jurisdictions, usualLanguage } from "../../../libs/contract/jurisdiction.ts";
import { heldLanguages } from "../../../libs/stores/corpus/read/coverage.ts";
import { type Discovery, discover } from "../../../libs/stores/corpus/read/discover.ts";
import {
  Day,
  Language,
  MAX_OFFSET,
  readRequest,
  SearchRequest,
  Text,
} from "../../../libs/stores/corpus/read/requests.ts";
import { type Hit, type NearHit, type SearchResult, search } from "../../../libs/stores/corpus/read/search.ts";
import { periodOf } from "../../../libs/stores/corpus/read/summaries.ts";
import { refusalOf } from "../failures.tsx";
import { renderPage } from "../layout.tsx";
import { exampleOf } from "../packs.ts";
import {
  Advice,
  Choice,
  Chosen,
  Empty,
  Facets,
  type FacetValue,
  Field,
  Heading,
  Hidden,
  Notice,
  Pager,
} from "../parts.tsx";
import { documentPath, type QueryValues, toggled, withQuery } from "../paths.ts";
import { PageNumber, queryOf, Repeated } from "../requests.ts";
import { Fate } from "./fate.tsx";
import { Marked } from "./text.tsx";

const PER_PAGE = 20;
const FACETS = [
  "kind",
  "jurisdiction",
  "source",
  "court",
  "chamber",
  "importance_level",
  "code",
  "type",
  "enforcement_status",
  "category",
];
const TAG = /^(\w+)[:=](.+)$/s;

const View = z.object({
  q: Text(500).optional(),
  tag: Repeated(Text(400).regex(TAG, "must be a key and a value, such as kind:decision")),
  cites: Text(500).optional(),
  at: Day.optional(),
  since: Day.optional(),
  until: Day.optional(),
  lang: Language.optional(),
  page: PageNumber,
});
type View = z.output<typeof View>;

const pathWith = (view: View, change: QueryValues): string =>
  withQuery("/search", { ...view, page: undefined, ...change });

function requestOf({ q, tag, cites, at, since, until, page }: View, language: string): SearchRequest {
  const tags = new Map<string, string>();
  for (const [, key = "", value = ""] of tag.map((each) => TAG.exec(each) ?? []))
    tags.set(key, tags.has(key) ? `${tags.get(key)}|${value}` : value);
  return readRequest(SearchRequest, {
    language,
    query: q,
    tags: Object.fromEntries(tags),
    edges: cites ? { "*": cites } : {},
    at_date: at,
    date_from: since,
    date_to: until,
    limit: PER_PAGE,
    offset: (page - 1) * PER_PAGE,
  });
}

function facetsOf(view: View, { facets }: Discovery): [string, FacetValue[]][] {
  return FACETS.flatMap((key): [string, FacetValue[]][] => {
    const values = (facets.find((facet) => facet.key === key)?.values ?? []).map(({ value, count }) => ({
      count,
      label: value.replaceAll("_", " "),
      isChosen: view.tag.includes(`${key}:${value}`),
      href: pathWith(view, { tag: toggled(view.tag, `${key}:${value}`) }),
    }));
    return values.length > 0 ? [[key, values]] : [];
  });
}

const HitItem: FC<{ hit: Hit | NearHit; view: View }> = ({ hit, view }) => (
  <li>
    <h3 lang={hit.language}>
      <a href={documentPath(hit.id, { hl: view.q, at: view.at })}>{hit.title ?? hit.id}</a>
    </h3>
    <small>{[hit.kind, hit.source, periodOf(hit), hit.tags.solution].filter(Boolean).join(" · ")}</small>
    <Fate fate={hit.fate} />
    <p lang={hit.language}>
      <Marked text={hit.snippet} spans={hit.highlights} />
    </p>
    {"lacks" in hit && hit.lacks.length > 0 && <small>Lacks: {hit.lacks.join(", ")}</small>}
  </li>
);

const Hits: FC<{ hits: Hit[]; view: View }> = ({ hits, view }) =>
  hits.length === 0 ? null : (
    <ol class="hits">
      {hits.map((hit) => (
        <HitItem hit={hit} view={view} />
      ))}
    </ol>
  );

const Results: FC<{ view: View; result: SearchResult; discovery: Discovery | undefined }> = ({
  view,
  result,
  discovery,
}) => {
  const { hits, near_hits, total, is_total_exact, next_offset } = result;
  const notes = [
    ...new Set([...result.notes, ...(discovery?.notes ?? ["The filters took too long to count. Add a word."])]),
  ];
  const groups = discovery ? facetsOf(view, discovery) : [];
  return (
    <div class={groups.length > 0 ? "with-facets" : undefined}>
      {groups.length > 0 && <Facets groups={groups} />}
      <div>
        <h2>
          {!is_total_exact && "At least "}
          {counted(total, "document")}
          {!view.q && total > 0 && ", newest first"}
        </h2>
        {notes.map((note) => (
          <p class="muted">
            <Advice text={note} />
          </p>
        ))}
        <Hits hits={hits} view={view} />
        {near_hits.length > 0 && <h2>Near matches, with only some of the words</h2>}
        <Hits hits={near_hits} view={view} />
        {hits.length + near_hits.length === 0 && (
          <Empty title="Nothing is found.">
            Use fewer words, take a filter or a date away, or see <a href="/data/sources">which sources are loaded</a>.
          </Empty>
        )}
        <Pager
          page={view.page}
          hasMore={next_offset !== null && next_offset <= MAX_OFFSET}
          pathOf={(page) => pathWith(view, { page })}
        />
      </div>
    </div>
  );
};

export async function searchPage(c: Context, reader: Reader, jurisdictions: Jurisdictions): Promise<Response> {
  const view = queryOf(c, View);
  const source = view.tag.find((tag) => tag.startsWith("source:"))?.slice("source:".length);
  const held = await reader.read((tx) => heldLanguages(tx, source));
  const language = view.lang ?? held[0] ?? usualLanguage(jurisdictions);
  const request = requestOf(view, language);
  const [result, discovery] = await Promise.all([
    reader.read((tx) => search(tx, request, jurisdictions)).catch(refusalOf),
    reader
      .read((tx) => discover(tx, { ...request, discover: "*" }, jurisdictions))
      .catch((error) => void refusalOf(error)),
  ]);
  const hint = (await exampleOf(c, "documentSearch")) ?? 'words "a phrase" -excluded';
  const languages = [...new Set([language, ...held])];
  const chosen = view.tag.map((tag): [string, string] => [tag, pathWith(view, { tag: toggled(view.tag, tag) })]);
  if (view.cites) chosen.push([`links to ${view.cites}`, pathWith(view, { cites: undefined })]);
  return renderPage(
    c,
    {
      title: view.q ? `${view.q}: search` : "Search",
      section: "Search",
      noindex: true,
      status: typeof result === "string" ? 400 : 200,
    },
    <>
      <Heading title="Search">
        You can also <a href="/cite">check the citations of a text</a>.
      </Heading>
      <form class="fields" action="/search" data-busy="Searching…">
        <Field label="Words or a citation" name="q" value={view.q} hint={hint} />
        <Field label="As of" type="date" name="at" value={view.at} />
        <Field label="From" type="date" name="since" value={view.since} />
        <Field label="To" type="date" name="until" value={view.until} />
        {languages.length > 1 && (
          <Choice label="Language" name="lang" value={language} options={languages.map((code) => [code, code])} />
        )}
        <Hidden values={{ tag: view.tag, cites: view.cites }} />
        <button type="submit" class="primary">
          Search
        </button>
      </form>
      <Chosen filters={chosen} />
      {typeof result !== "string" && result.named.length > 0 && (
        <Notice tone="good">
          That is a citation. <a href={documentPath(view.q ?? "", { at: view.at, lang: view.lang })}>Open {view.q}</a>
        </Notice>
      )}
      {typeof result === "string" ? (
        <Notice tone="bad">{result}</Notice>
      ) : (
        <Results view={view} result={result} discovery={discovery} />
      )}
    </>,
  );
}
