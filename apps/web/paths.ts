import type { Atlas, Directory } from "../../libs/contract/atlas.ts";

export const BOARD_PATH = "/queues";
/** With a hyphen, which no model's name has. */
export const DIAGRAM_PATH = "/data/model-diagram";

export type QueryValues = Record<string, string | number | readonly string[] | null | undefined>;

/** Empty values are left out, so that one view has one address. */
export function withQuery(path: string, values: QueryValues): string {
  const pairs = Object.entries(values).flatMap(([name, value]) =>
    [value ?? ""].flat().flatMap((each) => (each === "" ? [] : [[name, String(each)]])),
  );
  const query = String(new URLSearchParams(pairs as [string, string][])).replaceAll("%3A", ":");
  return query ? `${path}?${query}` : path;
}

const segment = (text: string): string => encodeURIComponent(text).replaceAll("%3A", ":");

export const documentPath = (id: string, values: QueryValues = {}): string => withQuery(`/doc/${segment(id)}`, values);
export const consolePath = (key: string, ...rest: (string | number)[]): string =>
  `/sources/${[key, ...rest].map(String).map(segment).join("/")}`;
export const sourcePath = (key: string): string => `/data/sources/${segment(key)}`;
export const areaPath = ({ areas }: Atlas, code: string): string => `${areas.path}/${segment(code)}`;
/** An organisation's page, or with a second code that of one of its branches. */
export const directoryPath = ({ path }: Directory, ...codes: string[]): string =>
  [path, ...codes.map(segment)].join("/");
/** `endpoint` has its schema, which the address leaves out for api_v1. */
export const tablePath = (endpoint: string): string =>
  `/data/${segment(endpoint.replace(/^api_v1\.(?!sources$)/, ""))}`;

/** With the value if it is absent, and without if it is there. */
export const toggled = (values: readonly string[], value: string): string[] =>
  values.includes(value) ? values.filter((each) => each !== value) : [...values, value];
