import type { Api, ApiReply } from "../../contract/demo.ts";
import { countCells, type FictitiousTable, figuresOf } from "./tables.ts";

export interface PxWebLimits {
  maxCells: number;
  /** What the configuration announces, which need not be the truth. */
  announcedCells?: number;
  tooManyCellsStatus: 400 | 403;
  callsPerWindow: number;
  windowMs: number;
}

const problem = (status: number, title: string): ApiReply => [status, { type: "Parameter error", title, status }];

function dataset(table: FictitiousTable, selection: [string, string[]][], figures: (number | string)[]): object {
  const dimension = selection.map(([id, codes]) => [
    id,
    {
      category: {
        index: Object.fromEntries(codes.map((code, position) => [code, position])),
        label: Object.fromEntries(codes.map((code) => [code, table.labels?.[code] ?? code])),
      },
    },
  ]);
  return {
    version: "2.0",
    class: "dataset",
    updated: table.updated,
    id: selection.map(([id]) => id),
    size: selection.map(([, codes]) => codes.length),
    dimension: Object.fromEntries(dimension),
    extension: { contact: [{ name: "Fictitious Contact", mail: "contact@example.invalid" }] },
    value: figures.map((figure) => (typeof figure === "string" ? null : figure)),
    status: Object.fromEntries(
      figures.flatMap((figure, position) => (typeof figure === "string" ? [[position, figure]] : [])),
    ),
  };
}

function dataReply(table: FictitiousTable, body: string, limits: PxWebLimits): ApiReply {
  const asked: { variableCode: string; valueCodes: string[] }[] = JSON.parse(body).selection;
  if (asked.some(({ variableCode }) => !table.dimensions[variableCode])) return problem(400, "Non-existent variable");
  const selection: [string, string[]][] = [];
  for (const [id, all] of Object.entries(table.dimensions)) {
    const codes = asked.find(({ variableCode }) => variableCode === id)?.valueCodes;
    if (!codes) return problem(400, "Missing selection for mandantory variable");
    if (new Set(codes).size < codes.length) return [500, ""];
    if (codes.some((code) => code !== "*" && !all.includes(code))) return problem(400, "Non-existent value");
    selection.push([id, codes.includes("*") ? all : codes]);
  }
  if (countCells(selection) > limits.maxCells) return problem(limits.tooManyCellsStatus, "Too many cells selected");
  return [200, dataset(table, selection, figuresOf(table, selection))];
}

/** PxWebAPI v2, with its limits on cells and calls. */
export function pxWebApi(tables: Record<string, FictitiousTable>, overrides: Partial<PxWebLimits> = {}): Api {
  const limits: PxWebLimits = {
    maxCells: 800_000,
    tooManyCellsStatus: 400,
    callsPerWindow: 30,
    windowMs: 60_000,
    ...overrides,
  };
  const calls: number[] = [];
  return ({ route, method, body }) => {
    while ((calls[0] ?? Date.now()) < Date.now() - limits.windowMs) calls.shift();
    if (calls.push(Date.now()) > limits.callsPerWindow) return [429, "", { "retry-after": "1" }];
    if (route === "config")
      return [200, { maxDataCells: limits.announcedCells ?? limits.maxCells, maxCallsPerTimeWindow: 0 }];
    const [, id = "", part] = /^tables\/(\d+)(?:\/(metadata|data))?$/.exec(route) ?? [];
    const table = tables[id];
    if (!table) return problem(part === "data" ? 400 : 404, "Non-existent table");
    if (!part) return [200, { id, updated: table.updated }];
    if (part === "metadata") return [200, dataset(table, Object.entries(table.dimensions), [])];
    return method === "POST" ? dataReply(table, body, limits) : undefined;
  };
}
