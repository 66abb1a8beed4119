import { defineSource } from "../../../../contract/define-source.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";
import { bodaccNotices } from "./feed.ts";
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
  parser: { version: 1, parse: parseNotice },
  notes: {
    rhythm:
      "A bulletin on most days. A day is fetched daily for five days, then whenever its count changes, up to 31 days.",
    checkedOn:
      "808 notices of real RCS-A files, with names replaced, and 3 real API records. " +
      "The other bulletins' XML and the export only on a stand-in.",
    quirks: [
      "The count above is per year. The first refresh takes the last seven days. " +
        "Load history with `backfill --since`, up to two years at a time, or with `--from` and DILA's .taz files.",
      "Both ways give the same ids, such as `fr.bodacc_a20200226132`.",
      "A correction or a cancellation is a new notice, " +
        "with a `rectifies` or `annuls` edge to the old one, which stays.",
      "`parent_id` is the company in rne. " +
        "Notices are `metadata_only`, with the publisher's own blocks in the tag `details`.",
      "Notices name people.",
    ],
  },
});
