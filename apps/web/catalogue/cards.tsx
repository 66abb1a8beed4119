import type { Context } from "hono";
import type { FC } from "hono/jsx";
import { z } from "zod";
import { counted } from "../../../libs/base/formats/quantities.ts";
import { Text } from "../../../libs/stores/corpus/read/requests.ts";
import { renderPage } from "../layout.tsx";
import { atlasesInUse, exampleOf } from "../packs.ts";
import { Breakable, Chosen, Empty, Facets, type FacetValue, Field, Heading, Hidden } from "../parts.tsx";
import { DIAGRAM_PATH, tablePath, toggled, withQuery } from "../paths.ts";
import { queryOf, Repeated } from "../requests.ts";
import { type Endpoint, hasTags, hasWords, namespaceOf, readEndpoints, readSources } from "./entries.ts";
import type { RestClient } from "./rest-client.ts";

const View = z.object({ q: Text(200).optional(), tag: Repeated(Text(200)) });
type View = z.output<typeof View>;

const NO_FILTER: View = { tag: [] };
const PILLS_PER_CARD = 7;

const pathToggling = ({ q, tag: tags }: View, tag: string): string =>
  withQuery("/data", { q, tag: toggled(tags, tag) });

export const Pills: FC<{ tags: string[]; view?: View }> = ({ tags, view = NO_FILTER }) => (
  <span class="pills">
    {tags.map((tag) => (
      <a class={view.tag.includes(tag) ? "pill chosen" : "pill"} rel="nofollow" href={pathToggling(view, tag)}>
        {tag}
      </a>
    ))}
  </span>
);

export const Cards: FC<{ endpoints: Endpoint[]; view?: View }> = ({ endpoints, view = NO_FILTER }) => (
  <ul class="cards">
    {endpoints.map(({ endpoint, schema_name, table_name, description, tags, row_count, sunset_on }) => {
      const isChosen = (tag: string): number => Number(view.tag.includes(tag));
      const shown = tags.toSorted((a, b) => isChosen(b) - isChosen(a)).slice(0, PILLS_PER_CARD);
      return (
        <li class="card">
          <h3>
            <a href={tablePath(endpoint)}>
              <Breakable text={table_name} />
            </a>
          </h3>
          <small>
            {[
              schema_name,
              row_count !== null && counted(row_count, "row"),
              sunset_on && `deprecated, until ${sunset_on}`,
            ]
              .filter(Boolean)
              .join(" · ")}
          </small>
          <p>{description}</p>
          <Pills tags={shown} view={view} />
          {tags.length > shown.length && (
            <small>
              <a href={`${tablePath(endpoint)}/spec`}>All {tags.length} tags</a>
            </small>
          )}
        </li>
      );
    })}
  </ul>
);

/** A tag's count is of the tables that have it and meet the other namespaces' choices. */
function facetsOf(endpoints: Endpoint[], view: View): [string, FacetValue[]][] {
  const tags = [...new Set([...endpoints.flatMap((each) => each.tags), ...view.tag])].sort();
  const namespaces = [...new Set(tags.map(namespaceOf))].map((namespace): [string, FacetValue[]] => {
    const others = view.tag.filter((tag) => namespaceOf(tag) !== namespace);
    const candidates = endpoints.filter((each) => hasTags(each.tags, others));
    const values = tags
      .filter((tag) => namespaceOf(tag) === namespace)
      .map((tag) => ({
        label: tag.slice(namespace.length + 1) || tag,
        count: candidates.filter((each) => each.tags.includes(tag)).length,
        href: pathToggling(view, tag),
        isChosen: view.tag.includes(tag),
      }));
    return [namespace, values.filter(({ count, isChosen }) => count > 0 || isChosen)];
  });
  return namespaces.filter(([, values]) => values.length > 0).sort(([, a], [, b]) => b.length - a.length);
}

export async function cardsPage(c: Context, client: RestClient): Promise<Response> {
  const view = queryOf(c, View);
  const [endpoints, sources] = [await readEndpoints(client), await readSources(client)];
  const [atlases, hint] = await Promise.all([atlasesInUse(c), exampleOf(c, "tableSearch")]);
  const matching = endpoints.filter(({ endpoint, description, tags, source_ids }) => {
    const own = sources.filter(({ source_id }) => source_ids.includes(source_id));
    return hasWords(
      [endpoint, description, ...tags, ...own.flatMap(({ source_id, name }) => [source_id, name])],
      view.q,
    );
  });
  const shown = matching.filter(({ tags }) => hasTags(tags, view.tag));
  return renderPage(
    c,
    { title: "Data", section: "Data" },
    <>
      <Heading title="Data">
        Every open table. Programs read the same ones through <a href="/api/">the REST API</a>. See also{" "}
        <a href={DIAGRAM_PATH}>the diagram</a>, <a href="/data/sources">the sources</a>
        {atlases.map(({ areas }) => [" and ", <a href={areas.path}>the {areas.many}</a>])}.
      </Heading>
      <form class="fields" action="/data">
        <Field label="Search the tables" name="q" value={view.q} hint={hint} />
        <Hidden values={{ tag: view.tag }} />
        <button type="submit" class="primary">
          Search
        </button>
      </form>
      <div class="with-facets">
        <Facets groups={facetsOf(matching, view)} />
        <div>
          <h2>{counted(shown.length, "table")}</h2>
          <Chosen filters={view.tag.map((tag) => [tag, pathToggling(view, tag)])} />
          {shown.length > 0 ? (
            <Cards endpoints={shown} view={view} />
          ) : (
            <Empty title="No table matches.">
              Take a tag or a word away, or <a href="/data">show them all</a>.
            </Empty>
          )}
        </div>
      </div>
    </>,
  );
}
