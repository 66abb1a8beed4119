import type { Context } from "hono";
import type { Child, FC } from "hono/jsx";
import { z } from "zod";
import { counted, formatNumber } from "../../../libs/base/formats/quantities.ts";
import type { Atlas } from "../../../libs/contract/atlas.ts";
import { Text } from "../../../libs/stores/corpus/read/requests.ts";
import { refusalOf } from "../failures.tsx";
import { renderPage } from "../layout.tsx";
import { atlasesInUse } from "../packs.ts";
import { Choice, Chosen, Empty, Field, Heading, Hidden, Notice, Pager, Scroller } from "../parts.tsx";
import { areaPath, tablePath, toggled, withQuery } from "../paths.ts";
import { queryOf } from "../requests.ts";
import type { Endpoint } from "./entries.ts";
import type { ColumnSpec, RestClient, Slice } from "./rest-client.ts";
import { restQueryOf, TableView, TESTS } from "./table-view.ts";

const PER_PAGE = 50;
const MAX_CELL_CHARS = 120;
const NewFilter = z.object({
  column: Text(63).optional(),
  test: z.enum(Object.keys(TESTS)).default("is"),
  value: Text(400).default(""),
});

export const Deprecation: FC<{ table: Endpoint }> = ({ table }) =>
  table.sunset_on ? (
    <Notice tone="warn">This table is deprecated, and may be gone from {table.sunset_on}.</Notice>
  ) : null;

function cellOf(column: string, value: unknown, atlases: Atlas[]): Child {
  if (value === null) return <span class="muted">null</span>;
  const atlas = atlases.find(({ areas }) => areas.linkedColumn === column);
  if (atlas) return <a href={areaPath(atlas, String(value))}>{String(value)}</a>;
  const text = typeof value === "object" ? JSON.stringify(value) : String(value);
  return text.length > MAX_CELL_CHARS ? `${text.slice(0, MAX_CELL_CHARS).toWellFormed()}…` : text;
}

const kindOf = ({ type }: ColumnSpec): string | undefined =>
  /^(integer|bigint|numeric)$/.test(type) ? "number" : undefined;

const Rows: FC<{ path: string; view: TableView; columns: ColumnSpec[]; slice: Slice; atlases: Atlas[] }> = ({
  path,
  view,
  columns,
  slice,
  atlases,
}) => (
  <Scroller label="Rows">
    <table class="rows">
      <thead>
        <tr>
          {columns.map((column) => {
            const { name, description } = column;
            const sort =
              view.order?.startsWith(`${name}.`) && (view.order.includes(".desc") ? "descending" : "ascending");
            const order = sort === "ascending" ? `${name}.desc.nullslast` : `${name}.asc`;
            return (
              <th scope="col" class={kindOf(column)} aria-sort={sort || undefined}>
                <a href={withQuery(path, { where: view.where, order })} rel="nofollow" title={description}>
                  {name}
                </a>
              </th>
            );
          })}
        </tr>
      </thead>
      <tbody>
        {(JSON.parse(slice.text) as Record<string, unknown>[]).map((row) => (
          <tr>
            {columns.map((column) => (
              <td class={kindOf(column)}>{cellOf(column.name, row[column.name], atlases)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  </Scroller>
);

export async function tablePage(c: Context, client: RestClient, table: Endpoint): Promise<Response> {
  const [view, added, path] = [queryOf(c, TableView), queryOf(c, NewFilter), tablePath(table.endpoint)];
  const { where, order, page } = view;
  if (added.column)
    return c.redirect(
      withQuery(path, { where: [...where, `${added.column}.${TESTS[added.test]?.(added.value.trim())}`], order }),
    );

  const [columns, offset] = [await client.columns(table.endpoint), (page - 1) * PER_PAGE];
  const slice = await client.slice(table.endpoint, { ...restQueryOf(view), offset, limit: PER_PAGE }).catch(refusalOf);
  const isRefused = typeof slice === "string";
  return renderPage(
    c,
    { title: table.table_name, section: "Data", status: isRefused ? 400 : 200 },
    <>
      <Heading title={table.table_name} trail={[["Data", "/data"]]}>
        {table.description} <a href={`${path}/spec`}>Columns, sources and API</a>
      </Heading>
      <Deprecation table={table} />
      <form class="fields" action={path}>
        <Choice label="Column" name="column" options={columns.map(({ name }) => [name, name])} />
        <Choice label="Test" name="test" options={Object.keys(TESTS).map((test) => [test, test])} />
        <Field label="Value" name="value" />
        <Hidden values={{ where, order }} />
        <button type="submit">Add the filter</button>
      </form>
      <Chosen filters={where.map((filter) => [filter, withQuery(path, { where: toggled(where, filter), order })])} />
      {isRefused ? (
        <Notice tone="bad">
          {slice} Take the filter away, or <a href={path}>start again</a>.
        </Notice>
      ) : slice.count > 0 ? (
        <>
          <div class="controls spread">
            <span>
              {formatNumber(offset + 1)} to {formatNumber(offset + slice.count)} of {counted(slice.total, "row")}
            </span>
            <a class="button" rel="nofollow" href={withQuery(`${path}/csv`, { where, order })} download="">
              Download as CSV
            </a>
          </div>
          <Rows path={path} view={view} columns={columns} slice={slice} atlases={await atlasesInUse(c)} />
          <Pager
            page={page}
            hasMore={offset + slice.count < slice.total}
            pathOf={(page) => withQuery(path, { where, order, page })}
          />
        </>
      ) : where.length > 0 || page > 1 ? (
        <Empty title="No row is here.">
          Take a filter away, or <a href={path}>start again</a>.
        </Empty>
      ) : (
        <Empty title="The table is empty.">
          It fills when <a href={`${path}/spec`}>its sources</a> are loaded.
        </Empty>
      )}
    </>,
  );
}
