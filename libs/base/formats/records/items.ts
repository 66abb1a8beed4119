/** A record's values, by the names that its file gives them. */
export type Fields = Record<string, unknown>;

/** What a reader has found out about a file. */
export interface Layout {
  /** In words, such as "CSV in UTF-8, separated by semicolons". */
  summary: string;
  /** Of a table with a header. */
  headers?: string[];
  hasNoHeader?: boolean;
  separator?: string;
  sheet?: string;
  otherSheets?: string[];
  /** The path to the records, in JSON or XML. */
  records?: string;
  /** RSS or Atom, which shows only its latest items. */
  isNews?: boolean;
  /** The column types that the file declares. */
  types?: Record<string, string>;
}

export type RecordItem =
  | { type: "layout"; layout: Layout }
  /** `problem` says why its fields are only a guess. */
  | { type: "record"; place: string; fields: Fields; problem?: string }
  /** A lone cell under a table, such as its source. */
  | { type: "footnote" };

/** What is known beforehand. A reader works out the rest. */
export interface ReadingHints {
  encoding?: string;
  separator?: string;
  /** False for a table whose first row is data. */
  header?: boolean;
  sheet?: string;
  records?: string;
  /** Whether a name is that of a declared column, which is how a header is told from a title. */
  isExpected?(name: string): boolean;
}

export const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);
