import type { Context } from "hono";
import { z } from "zod";
import { Text } from "../../../libs/stores/corpus/read/requests.ts";
import { renderPage } from "../layout.tsx";
import { Choice, Empty, Heading, Hidden, LinkChoice, Scroller } from "../parts.tsx";
import { DIAGRAM_PATH, tablePath, withQuery } from "../paths.ts";
import { NotFound, queryOf } from "../requests.ts";
import { around, BOX_HEIGHT, graphOf, layoutOf, PADDING, type Stretch, viewsOfModels } from "./diagram-layout.ts";
import { readEndpoints } from "./entries.ts";
import { partsOf, type RestClient } from "./rest-client.ts";

const ZOOMS = ["fit", "50", "75", "100", "150"] as const;
const SCHEMAS = { raw: "As loaded", marts: "Model", api_v1: "Published model" };

const View = z.object({
  table: Text(200).optional(),
  zoom: z.enum(ZOOMS, `must be one of ${ZOOMS.join(", ")}`).optional(),
});

function pathOf(stretches: Stretch[]): string {
  const steps = stretches.map(({ x, y, width }, index) => {
    const last = stretches[index - 1];
    if (!last) return `M${x + width} ${y}`;
    const middle = (last.x + last.width + x) / 2;
    return `C${middle} ${last.y} ${middle} ${y} ${x} ${y}h${width}`;
  });
  return steps.join("");
}

export async function diagramPage(c: Context, client: RestClient): Promise<Response> {
  const asked = queryOf(c, View);
  const { zoom = "100" } = asked;
  const endpoints = await readEndpoints(client);
  const graph = graphOf(endpoints);
  const table = asked.table && (viewsOfModels(endpoints).get(asked.table) ?? asked.table);
  if (table && !graph.has(table))
    throw new NotFound(`The diagram has no such table. Give it with its schema, or choose one at ${DIAGRAM_PATH}.`);
  const { boxes, lines, width, height } = layoutOf(table ? around(graph, table) : graph);
  const scale = Number(zoom) / 100;
  const size = zoom === "fit" ? { class: "fitted" } : { width: width * scale, height: height * scale };
  const descriptions = new Map(endpoints.map(({ endpoint, description }) => [endpoint, description]));
  const title = "Diagram of the tables";
  return renderPage(
    c,
    { title, section: "Data" },
    <>
      <Heading title={title} trail={[["Data", "/data"]]}>
        Each table is built from those that lead to it from the left. Choose a box to see its rows.
      </Heading>
      <form class="fields" action={DIAGRAM_PATH}>
        <Choice
          label="Around"
          name="table"
          value={table}
          options={[["", "Every table"], ...[...graph.keys()].sort().map((name): [string, string] => [name, name])]}
        />
        <Hidden values={{ zoom: asked.zoom }} />
        <button type="submit" class="primary">
          Show
        </button>
      </form>
      <LinkChoice
        label="Zoom"
        options={ZOOMS.map((each) => ({
          label: each === "fit" ? "Fit" : `${each}%`,
          href: withQuery(DIAGRAM_PATH, { table, zoom: each }),
          isChosen: each === zoom,
        }))}
      />
      {lines.length === 0 && !table && (
        <Empty title="No model is built yet.">
          <a href="/data/sources">The sources</a> show what can be loaded.
        </Empty>
      )}
      <div class="diagram">
        <Scroller label="Diagram">
          <svg viewBox={`0 0 ${width} ${height}`} aria-label={title} {...size}>
            {lines.map(({ stretches }) => (
              <path d={pathOf(stretches)} />
            ))}
            {boxes.map(({ endpoint, ...box }) => (
              <a
                href={tablePath(endpoint)}
                aria-label={endpoint}
                aria-current={endpoint === table ? "true" : undefined}
              >
                <title>{descriptions.get(endpoint) ?? endpoint}</title>
                <rect {...box} height={BOX_HEIGHT} rx="4" class={`in-${partsOf(endpoint).profile}`} />
                <text x={box.x + PADDING} y={box.y + BOX_HEIGHT / 2} dominant-baseline="central">
                  {endpoint}
                </text>
              </a>
            ))}
          </svg>
        </Scroller>
      </div>
      <ul class="legend">
        {Object.entries(SCHEMAS).map(([schema, meaning]) => (
          <li>
            <span class={`swatch in-${schema}`} /> {meaning}
          </li>
        ))}
      </ul>
      <p class="muted">A line is left out where a longer path joins the same two tables.</p>
    </>,
  );
}
