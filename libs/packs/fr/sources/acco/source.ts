import { defineSource } from "../../../../contract/define-source.ts";
import { dilaArchives } from "../../feeds/dila/archives.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";
import { accoLayout } from "./layout.ts";
import { parseAcco } from "./mapping.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "acco",
  name: "Company agreements",
  description:
    "Collective agreements signed within one company, as filed with the labour administration, with their text.",
  kinds: ["legislation"],
  dateBounds: { mode: "permissive", earliest: "1900-01-01" },
  schedule: "0 8 * * *",
  freshnessDays: 30,
  expectedSize: { records: 387_000, bytes: 45e9 },
  hasAttachments: true,
  feed: dilaArchives("ACCO", accoLayout),
  parser: { version: 1, parse: parseAcco },
  notes: {
    rhythm: "A diff about once a week.",
    checkedOn: "1 real record and 1 real deletion list. No real office file: only made-up ones.",
    quirks: [
      "The XML is metadata only. The text is a separate .docx or .odt, " +
        "which may come before or after it, even in another archive. Each counts as a record read.",
      "An agreement is `metadata_only` until its file comes. " +
        "It stays so, with an `unreadable_attachment` warning, if the file is a .doc, a PDF, damaged or over a limit.",
      "`date` is the first that is given of filing, signature, effect and publication.",
      "An `applies` edge leads to the industry's agreement with the same IDCC number, once kali is loaded.",
      "The texts are as employers filed them, and may name people.",
    ],
  },
});
