import { defineSource } from "../../../../contract/define-source.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";
import { bodaccNotices } from "./feed.ts";
import { IGNORED } from "./ignored.ts";
import { parseNotice } from "./mapping.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "bodacc",
  name: "BODACC",
  description:
    "Official notices about companies: " +
    "registrations, sales, changes, insolvencies, deregistrations and filed accounts.",
  kinds: ["notice"],
  dateBounds: { mode: "strict", earliest: "1850-01-01" },
  schedule: "0 7,13 * * *",
  freshnessDays: 7,
  expectedSize: { records: 3_400_000 },
  subSources: [
    { key: "bodacc_rcs_a", name: "Registrations and sales" },
    { key: "bodacc_pcl", name: "Insolvency proceedings" },
    { key: "bodacc_rcs_b", name: "Changes and deregistrations" },
    { key: "bodacc_bilan", name: "Filed accounts" },
  ],
  feed: bodaccNotices,
  parser: { version: 2, ignores: IGNORED, parse: parseNotice },
  notes: {
    rhythm:
      "A bulletin on most days. A day is fetched daily for five days, then whenever its count changes, up to 31 days.",
    checkedOn:
      "808 notices of real RCS-A files, with names replaced, and 3 real API records. " +
      "The other bulletins' XML and the export only on a stand-in.",
    quirks: [
      "The count above is per year. The first refresh takes the last seven days. " +
        "Load history with `backfill --since`, up to two years at a time, or with `--from` and DILA's .taz files.",
      "Both ways give the same record, under an id such as `fr.bodacc_a20200226132`. " +
        "Only the tag `details` differs: it is a copy of the publisher's blocks, which the two nest differently.",
      "The tag `parties` lists each party with its `role`, `name` and `siren`, " +
        "and `is_craftsman` if it is in the register of trades. The tag `siren` holds all their numbers.",
      "A notice is about its `buyer` in a sale, its `debtor` in an insolvency, and otherwise its `subject`. " +
        "The other roles are `seller`, `former_owner` outside a sale, `former_operator`, " +
        "and `other_party` for a number that the export lists without a role.",
      "Each party with a SIREN has an edge to its company in rne, named after its role, such as `has_seller`.",
      "The bulletin files mergers and demergers under sales. " +
        "If one names no former owner, each of its companies is a `merger_party`, as any may be the absorbed one. " +
        "A company that only their text names is found by a search, and has no edge.",
      "`effective_date` is the day of the judgment, of the change, of the end of activity " +
        "or of the accounts' closing, or else `activity_start_date`. " +
        "A deed also gives `registration_date`, and its category as `subcategory`.",
      "A correction or a cancellation is a new notice, " +
        "with a `rectifies` or `annuls` edge to the old one, which stays. Any other mention of one is `related_to`.",
      "`parent_id`, `registration_number`, `denomination`, `legal_form_label` and the address " +
        "are those of the party that the notice is about, never a seller's.",
      "Notices are `metadata_only`, and they name people.",
    ],
  },
});
