import { z } from "zod";
import { DamagedFileError } from "../../../../base/errors/errors.ts";
import { parseJson } from "../../../../base/formats/json.ts";
import { defineSource } from "../../../../contract/define-source.ts";
import type { FeedItem } from "../../../../contract/feed.ts";
import { readReply, routeOf } from "../../../../feeds/api.ts";
import { readSavedReply, rowEntry } from "../../../../feeds/saved-json.ts";
import { wholeReplies } from "../../../../feeds/whole-replies.ts";
import { organisation } from "../../feeds/publishers.ts";
import { BRANCH_TABLE, IGNORED, parseBranch } from "./mapping.ts";

const KEY = "redcross-branches";
const Reply = z.object({
  data: z.object({ branches: z.array(z.record(z.string(), z.unknown())) }),
  metadata: z.object({ totalCount: z.int() }),
});
type Reply = z.output<typeof Reply>;

const entriesOf = ({ data }: Reply): FeedItem[] =>
  data.branches.map(({ branchContacts: _persons, ...branch }) => rowEntry(KEY, [branch.branchId], branch));
function shortfallOf({ data, metadata: { totalCount } }: Reply): string | undefined {
  const distinct = new Set(data.branches.map((branch) => branch.branchId ?? branch)).size;
  return distinct < totalCount ? `it has ${distinct} of the ${totalCount} branches that it announces` : undefined;
}

export default defineSource({
  ...organisation("Norges Røde Kors", "https://www.rodekors.no/"),
  key: KEY,
  name: "Red Cross branches",
  description: "The districts and local branches of the Norwegian Red Cross, with their activities.",
  questions: [
    "Which kommuner have an active Red Cross branch?",
    "Where is homework help or a visiting service offered?",
  ],
  tags: { provider: "redcross", topic: "ngo-supply", geo: "kommune", cadence: "irregular" },
  schedule: "10 7 * * 1",
  freshnessDays: 180,
  expectedSize: { records: 392, floor: 300 },
  table: BRANCH_TABLE,
  feed: wholeReplies({
    format: "One JSON reply with every branch",
    address: "https://api.redcross.no/nrx/v1",
    credentials: {
      api_key:
        "Ask Norges Røde Kors for a subscription key to its organisation API, or give a saved reply with --from.",
    },
    fileIsWhole: true,
    async fetchItems({ address, http, credential }) {
      const headers = { "ocp-apim-subscription-key": credential("api_key") };
      const reply = readReply(await http.fetch(routeOf(address, "organizations"), { headers }), Reply);
      if (shortfallOf(reply))
        throw new DamagedFileError(`The Red Cross's reply is not whole: ${shortfallOf(reply)}. Try again later.`);
      return entriesOf(reply);
    },
    async *readFile(file) {
      const reply = await readSavedReply(file, (bytes) => parseJson(bytes, Reply));
      const shortfall = shortfallOf(reply);
      if (shortfall) yield { type: "warning", code: "partial_file", detail: shortfall };
      yield* entriesOf(reply);
    },
  }),
  parser: { version: 1, ignores: IGNORED, parse: parseBranch },
  notes: {
    rhythm: "The reply is fetched weekly to see whether it differs.",
    checkedOn: "8 real branches, with their persons replaced. The API only on a stand-in.",
    quirks: [
      "A branch names its kommune and gives no number, so the marts match the name.",
      "Contact persons, phones, e-mails, street lines and descriptions are not stored.",
    ],
  },
});
