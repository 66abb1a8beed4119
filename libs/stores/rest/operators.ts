/** PostgREST's operators that are one of PostgreSQL's. */
export const SIGNS = {
  eq: "=",
  neq: "<>",
  gt: ">",
  gte: ">=",
  lt: "<",
  lte: "<=",
  like: "like",
  ilike: "ilike",
  match: "~",
  imatch: "~*",
  isdistinct: "is distinct from",
  cs: "@>",
  cd: "<@",
  ov: "&&",
  sl: "<<",
  sr: ">>",
  nxr: "&<",
  nxl: "&>",
  adj: "-|-",
} as const;

/** The full-text operators, each with the function that reads its value. */
export const SEARCHES = {
  fts: "to_tsquery",
  plfts: "plainto_tsquery",
  phfts: "phraseto_tsquery",
  wfts: "websearch_to_tsquery",
} as const;

type Search = keyof typeof SEARCHES;
export type Operator = keyof typeof SIGNS | Search | "in" | "is";

export const OPERATORS = [...Object.keys(SIGNS), "in", "is", ...Object.keys(SEARCHES)] as readonly Operator[];
/** Those that take (any) or (all). */
export const QUANTIFIED: readonly Operator[] = ["eq", "gt", "gte", "lt", "lte", "like", "ilike", "match", "imatch"];

export const isSearch = (operator: Operator): operator is Search => operator in SEARCHES;
