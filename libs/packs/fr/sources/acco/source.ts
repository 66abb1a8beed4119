import { defineSource } from "../../../../contract/define-source.ts";
import { dilaArchives } from "../../feeds/dila/archives.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";
import { EARLIEST_DAY } from "./dates.ts";
import { IGNORED } from "./ignored.ts";
import { accoLayout } from "./layout.ts";
import { parseAcco } from "./mapping.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "acco",
  name: "Company agreements",
  description:
    "Collective agreements signed within one company, as filed with the labour administration, with their text.",
  kinds: ["legislation"],
  dateBounds: { mode: "permissive", earliest: EARLIEST_DAY },
  schedule: "0 8 * * *",
  freshnessDays: 30,
  expectedSize: { records: 387_000, bytes: 45e9 },
  hasAttachments: true,
  feed: dilaArchives("ACCO", accoLayout),
  parser: { version: 2, ignores: IGNORED, parse: parseAcco },
  notes: {
    rhythm: "A diff about once a week.",
    checkedOn:
      "1 real record and 1 real deletion list. No real agreement's office file: only made-up ones, " +
      "and 2 real Word files of another publisher.",
    quirks: [
      "The XML is metadata only. The text is a separate .docx or .odt, " +
        "which may come before or after it, even in another archive. Each counts as a record read.",
      "An agreement is `metadata_only` until its file comes. " +
        "It stays so, with an `unreadable_attachment` warning, if the file is a .doc, a PDF, damaged or over a limit.",
      "`date` is the day of effect, or else of signature, filing or publication. " +
        "An agreement is in force on its last day, `expiration_date`, so `date_end` is the day after. " +
        "The tags `effective_date`, `text_date`, `filing_date`, `publication_date` and `modification_date` " +
        "keep DILA's days.",
      "An agreement that ends before it takes effect is never in force, and raises an `ends_before_start` warning. " +
        "DILA does not say when one is terminated or replaced, so one with no end stays in force.",
      "The `summary` tag holds the employer's name, SIREN and SIRET, and the themes. It is searched with the text. " +
        "`address_postal_code` and `address_city` are left out where DILA gives filler.",
      "A `has_employer` edge leads to the company's record in rne.",
      "An `applies` edge leads to the industry's agreement with the same IDCC number, once kali is loaded.",
      'Automatic numbers, such as "Article 2 -", are written into the text. Fields, content controls and text boxes ' +
        "are read, tracked changes are taken as accepted, and notes follow the text.",
      "What is not read raises a warning: `picture_left_out`, `page_header_left_out`, or `text_left_out` for charts, " +
        "embedded files, comments and hidden text. A number whose format is unknown is written in figures, " +
        "with an `unknown_number_format` warning.",
      "The texts are as employers filed them, and may name people.",
    ],
  },
});
