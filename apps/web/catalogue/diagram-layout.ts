// Where each table stands in the diagram: in a column to the right of all that it is built from.

import type { Endpoint } from "./entries.ts";

export const BOX_HEIGHT = 24;
export const PADDING = 8;
/** Of the diagram's monospaced type. */
const LETTER_WIDTH = 7.3;
const ROW_GAP = 10;
const COLUMN_GAP = 56;
const MARGIN = 12;

/** Each table's inputs. */
export type Graph = Map<string, string[]>;

/** A level run across one column. */
export interface Stretch {
  x: number;
  y: number;
  width: number;
}

/** Its `y` is its top. */
export interface Box extends Stretch {
  endpoint: string;
}

export interface Layout {
  boxes: Box[];
  /** The first and the last stretch lie under the two boxes. */
  lines: { from: string; to: string; stretches: Stretch[] }[];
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
  // A table without inputs moves up to its first reader, which keeps its line short.
  for (const [table] of ordered.filter(([, inputs]) => inputs.size === 0)) {
    const readers = [...depths].filter(([reader]) => graph.get(reader)?.includes(table));
    if (readers.length > 0) depths.set(table, Math.min(...readers.map(([, depth]) => depth)) - 1);
  }
  const columns: string[][] = [];
  for (const [table, depth] of depths) columns[depth] = [...(columns[depth] ?? []), table];
  // Nearly every model reads the same few lists, so a line that a longer path implies is not drawn.
  const isNearest = (input: string, _: number, all: string[]): boolean =>
    !all.some((other) => upstream.get(other)?.has(input));
  return place(columns, new Map([...graph].map(([table, inputs]) => [table, inputs.filter(isNearest)])));
}

/** A line that crosses a column gets a lane there, since behind a box it would seem to end in it. */
function place(columns: string[][], graph: Graph): Layout {
  const layout: Layout = { boxes: [], lines: [], width: MARGIN, height: 0 };
  /** Each placed table's box, and then its lanes so far. */
  const trails = new Map<string, Stretch[]>();
  const used = new Set([...graph.values()].flat());
  const levelOf = (tables: string[]): number =>
    tables.reduce((sum, table) => sum + (trails.get(table)?.at(-1)?.y ?? 0), 0) / Math.max(1, tables.length);
  let x = MARGIN;
  for (const [depth, column] of columns.entries()) {
    const width = Math.ceil(Math.max(...column.map(({ length }) => length)) * LETTER_WIDTH) + 2 * PADDING;
    const readLater = new Set(
      columns.slice(depth + 1).flatMap((later) => later.flatMap((table) => graph.get(table) ?? [])),
    );
    const slots = [
      ...column.map((table) => {
        const inputs = graph.get(table) ?? [];
        const incoming = inputs.map((from) => ({ from, to: table, stretches: [...(trails.get(from) ?? [])] }));
        return { table, incoming, level: inputs.length > 0 || used.has(table) ? levelOf(inputs) : undefined };
      }),
      ...[...readLater]
        .filter((table) => trails.has(table))
        .map((table) => ({ table, incoming: undefined, level: levelOf([table]) })),
    ];
    // Each stands level with its inputs if there is room, so that few lines cross. A table with no line comes last.
    let free = MARGIN;
    for (const { table, incoming, level = 0 } of slots.sort(
      (a, b) => (a.level ?? Number.MAX_VALUE) - (b.level ?? Number.MAX_VALUE),
    )) {
      const half = incoming ? BOX_HEIGHT / 2 : 0;
      const stretch = { x, y: Math.max(free + half, Math.round(level)), width };
      free = stretch.y + half + ROW_GAP;
      trails.set(table, [...(trails.get(table) ?? []), stretch]);
      if (!incoming) continue;
      layout.boxes.push({ ...stretch, endpoint: table, y: stretch.y - half });
      layout.lines.push(...incoming.map((line) => ({ ...line, stretches: [...line.stretches, stretch] })));
    }
    layout.width = x + width + MARGIN;
    layout.height = Math.max(layout.height, free);
    x += width + COLUMN_GAP;
  }
  return layout;
}
