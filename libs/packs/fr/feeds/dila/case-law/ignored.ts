import type { IgnoredFields } from "../../../../../contract/record.ts";
import { IGNORED_IN_ALL } from "../ignored.ts";

export const IGNORED_IN_DECISIONS: IgnoredFields = {
  ...IGNORED_IN_ALL,
  "They name the parties, who are often private persons.": ["DEMANDEUR", "DEFENDEUR"],
  "They pair and rank the headnotes, all of which are kept in their order.": ["SCT/@ID", "SCT/@TYPE", "ANA/@ID"],
};
