import type { IgnoredFields } from "../../../../contract/record.ts";

const ofLinks = (...names: string[]): string[] =>
  ["contested", "forward", "timeline", "rapprochements"].flatMap((link) => names.map((name) => `${link}/${name}`));

export const IGNORED: IgnoredFields = {
  "They say which of the court's databases holds the record, and when it changed there.": [
    "source",
    "update_date",
    "update_datetime",
    "legacy/*",
  ],
  "They repeat the text or the day of the decision.": ["displayText", "text_highlight", "decision_datetime"],
  "The feed reads it, and withdraws the decision.": ["to_be_deleted"],
  "They are read for the Cour de cassation only, where they give the grade and the bench.": [
    "publication",
    "formation",
  ],
  "They describe another decision, whose own record says as much if it is published.": ofLinks(
    ..."chamber solution description theme content partial ongoing url".split(" "),
  ),
  "They point to Légifrance. The text applied is found from its title.": ["visa/id", "visa/url"],
  "They describe an attached file, whose name, type and address are kept.": [
    "files/id",
    "files/size",
    "files/date",
    "files/isCommunication",
  ],
};
