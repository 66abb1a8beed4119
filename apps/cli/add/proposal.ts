import type { Findings } from "../../../libs/feeds/guess/survey.ts";

export interface AddFlags {
  public?: boolean;
  key?: string[];
  sheet?: string;
  documents?: boolean;
  records?: string;
  files?: string[];
  resource?: string;
  encoding?: string;
  language?: string;
  header?: boolean;
  keyHeader?: string;
  login?: string;
}

/** All that `add` has found, and will write down. */
export interface Proposal {
  feed: "dataFiles" | "restApi" | "pxWebCube";
  options: Record<string, unknown>;
  /** What the data is, a line each. */
  found: string[];
  notes: string[];
  /** For a table. */
  findings?: Findings;
  name?: string;
  license?: string;
  language?: string;
  /** Asking whether it has changed is cheap. */
  isHourly?: boolean;
}
