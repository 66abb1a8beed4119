import { defineSource } from "../../../../contract/define-source.ts";
import { dataGouvCsv } from "../../feeds/data-gouv.ts";
import { FRENCH_OPEN_DATA } from "../../feeds/open-licence.ts";
import { CADA_CSV, parseCada } from "./mapping.ts";

export default defineSource({
  ...FRENCH_OPEN_DATA,
  key: "cada",
  name: "CADA",
  description: "Opinions and advice of the commission on access to administrative documents.",
  kinds: ["decision"],
  publisher: "Commission d'accès aux documents administratifs",
  publisherUrl: "https://www.cada.fr/",
  dateBounds: { mode: "strict", earliest: "1978-01-01" },
  schedule: "10 5 * * *",
  freshnessDays: 400,
  expectedSize: { records: 61_000, bytes: 198e6, floor: 30_000 },
  feed: dataGouvCsv({
    dataset: "53698f37a3a729239d2036a0",
    title: "Ensemble consolidé des avis et conseils de la CADA",
    since: "1984-01-01",
    csv: CADA_CSV,
  }),
  parser: { version: 1, ignores: {}, parse: parseCada },
  notes: {
    rhythm: "The whole file is published again now and then. It is fetched only when its date or checksum changes.",
    checkedOn: "23 real rows with shortened text. The dataset's API only on a stand-in.",
    quirks: [
      "The subject is empty in today's file, so titles fall back on the administration concerned.",
      "The year in the title is the file's own column, which is not always the session's.",
      "Opinions that a file lacks are removed only if it has 30,000 rows or more. Otherwise they wait for `approve`.",
      "`--from` takes a copy that went through a spreadsheet. Whichever file was fetched last is the truth.",
      "Names are masked, but not always fully.",
    ],
  },
});
