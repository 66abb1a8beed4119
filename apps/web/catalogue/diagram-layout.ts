// Where each table stands in the diagram: in a column to the right of all that it is built from.

import type { Endpoint } from "./entries.ts";

export const BOX_HEIGHT = 24;
export const PADDING = 8;
/** Of the diagram's monospaced type. */
const LETTER_WIDTH = 7.3;
const ROW_HEIGHT = 34;
const COLUMN_GAP = 56;
const MARGIN = 12;

/** Each table's inputs. */
export type Graph = Map<string, string[]>;

export interface Box {
  endpoint: string;
  x: number;
  y: number;
  width: number;
}

export interface Layout {
  boxes: Box[];
  lines: [from: Box, to: Box][];
  width: number;
  height: number;
}

/** A published model and its view are one table, under the view's name. */
export function viewsOfModels(endpoints: Endpoint[]): Map<string, string> {
  return new Map(
    endpoints.flatMap(({ endpoint, schema_name, table_name, inputs }) =>
      schema_name === "api_v1" && inputs.includes(`marts.mart_${table_name}`)
        ? [[`marts.mart_${table_name}`, endpoint]]
        : [],
    ),
  );
}

/** An input that has not been loaded is no open table, and is left out. */
export function graphOf(endpoints: Endpoint[]): Graph {
  const views = viewsOfModels(endpoints);
  const open = new Set(endpoints.map(({ endpoint }) => endpoint));
  const graph: Graph = new Map();
  for (const { endpoint, inputs } of endpoints) {
    const name = views.get(endpoint) ?? endpoint;
    const own = inputs.filter((input) => open.has(input)).map((input) => views.get(input) ?? input);
    graph.set(
      name,
      [...new Set([...(graph.get(name) ?? []), ...own])].filter((input) => input !== name),
    );
  }
  return graph;
}

/** All that a table is built from, at any remove. */
function upstreamOf(graph: Graph, table: string): Set<string> {
  const found = new Set(graph.get(table));
  for (const each of found) for (const input of graph.get(each) ?? []) found.add(input);
  return found;
}

/** A table, what it is built from, and what is built from it. */
export function around(graph: Graph, table: string): Graph {
  const upstream = upstreamOf(graph, table);
  const isKept = (name: string): boolean => name === table || upstream.has(name) || upstreamOf(graph, name).has(table);
  const kept = new Set([...graph.keys()].filter(isKept));
  return new Map([...kept].map((name) => [name, graph.get(name)?.filter((input) => kept.has(input)) ?? []]));
}

export function layoutOf(graph: Graph): Layout {
  const upstream = new Map([...graph.keys()].map((table) => [table, upstreamOf(graph, table)]));
  // A table has more upstream than any of its inputs, so this order puts inputs first.
  const ordered = [...upstream].sort(([a, ofA], [b, ofB]) => ofA.size - ofB.size || a.localeCompare(b));
  const depths = new Map<string, number>();
  for (const [table] of ordered) {
    const depth = Math.max(-1, ...(graph.get(table) ?? []).map((input) => depths.get(input) ?? -1)) + 1;
    depths.set(table, depth);
  }
  // A table without inputs moves up to its first reader, or its line would pass behind other boxes.
  for (const [table] of ordered.filter(([, inputs]) => inputs.size === 0)) {
    const readers = [...depths].filter(([reader]) => graph.get(reader)?.includes(table));
    if (readers.length > 0) depths.set(table, Math.min(...readers.map(([, depth]) => depth)) - 1);
  }
  const columns: string[][] = [];
  for (const [table, depth] of depths) columns[depth] = [...(columns[depth] ?? []), table];
  // Nearly every model reads the same few lists, so a line that a longer path implies is not drawn.
  const nearestInputs = (table: string): string[] =>
    (graph.get(table) ?? []).filter((input, _, all) => !all.some((other) => upstream.get(other)?.has(input)));
  const used = new Set([...graph.values()].flat());

  const boxes = new Map<string, Box>();
  const inputBoxes = (table: string): Box[] => nearestInputs(table).flatMap((input) => boxes.get(input) ?? []);
  const levelOf = (table: string): number => {
    const inputs = inputBoxes(table);
    if (inputs.length === 0) return used.has(table) ? 0 : 1;
    return inputs.reduce((sum, { y }) => sum + y, 0) / inputs.length;
  };
  let x = MARGIN;
  for (const column of columns) {
    const width = Math.ceil(Math.max(...column.map(({ length }) => length)) * LETTER_WIDTH) + 2 * PADDING;
    // Each stands level with its inputs if there is room, so that few lines cross.
    let free = MARGIN;
    for (const endpoint of column.toSorted((a, b) => levelOf(a) - levelOf(b))) {
      const y = Math.max(free, Math.round(levelOf(endpoint)));
      boxes.set(endpoint, { endpoint, x, y, width });
      free = y + ROW_HEIGHT;
    }
    x += width + COLUMN_GAP;
  }
  const placed = [...boxes.values()];
  return {
    boxes: placed,
    lines: placed.flatMap((to) => inputBoxes(to.endpoint).map((from): [Box, Box] => [from, to])),
    width: x - COLUMN_GAP + MARGIN,
    height: Math.max(0, ...placed.map(({ y }) => y)) + BOX_HEIGHT + MARGIN,
  };
}
