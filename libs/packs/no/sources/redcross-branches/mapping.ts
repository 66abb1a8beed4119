import { z } from "zod";
import { parseJson } from "../../../../base/formats/json.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { IgnoredFields, RowInput } from "../../../../contract/record.ts";
import type { TableDefinition } from "../../../../contract/table-definition.ts";

const Text = z
  .string()
  .nullish()
  .transform((text) => (text?.trim() && text !== "NULL" ? text : null));

// Only these fields are read. Contacts, phones, e-mails, street lines and descriptions name private persons.
const Branch = z.object({
  branchId: z.string().min(1),
  branchName: z.string(),
  branchType: z.string(),
  branchNumber: Text,
  organizationNumber: Text,
  branchStatus: z.object({ isActive: z.boolean(), isTerminated: z.boolean().nullish(), creationDate: Text }),
  branchParent: z.object({ branchId: Text }).nullish(),
  branchLocation: z
    .object({ municipality: Text, county: Text, postalAddress: z.object({ postalCode: Text }).nullish() })
    .nullish(),
  communicationChannels: z.object({ web: Text }).nullish(),
  branchActivities: z.array(z.object({ globalActivityName: Text })).nullish(),
});

export const IGNORED: IgnoredFields = {
  "They name private persons, or are often a volunteer's own.": [
    "branchContacts/*",
    "communicationChannels/phone",
    "communicationChannels/email",
    "postalAddress/addressLine1",

    "branchDetails/description",
  ],
  "The parent's own row has them.": ["branchParent/branchName", "branchParent/branchNumber", "branchParent/branchType"],
  "The postal code and the fylke are kept, and the region is often out of date.": [
    "postalAddress/postOffice",
    "branchLocation/region",
  ],
  "Branches are compared by the national name of an activity, not by their own.": ["localActivityName"],
  "A branch's level is read from its type and its parent.": ["branchDetails/organizationLevel"],
};

export const BRANCH_TABLE: TableDefinition = {
  key: ["branch_id"],
  columns: {
    branch_id: { type: "text", description: "The Red Cross's id for the branch." },
    branch_name: { type: "text", description: "Its name." },
    branch_type: { type: "text", description: "Nasjonalkontoret, Distrikt, Lokalforening or Ukjent." },
    branch_number: { type: "text", description: "Its number within the Red Cross." },
    orgnr: { type: "text", description: "Its organisation number, if it has one." },
    parent_branch_id: { type: "text", description: "The branch above it." },
    is_active: { type: "boolean", description: "Whether it is active." },
    is_terminated: { type: "boolean", description: "Whether it has been wound up." },
    created_on: { type: "date", description: "Day of its founding." },
    municipality: { type: "text", description: "The name of its kommune. There is no number." },
    county: { type: "text", description: "The name of its fylke." },
    postal_code: { type: "text", description: "Postal code of its address." },
    website: { type: "text", description: "Its page." },
    activities: {
      type: "jsonb",
      description: "The national names of its activities, as an array. One may occur twice.",
    },
  },
};

export function parseBranch({ bytes }: Entry): RowInput {
  const branch = parseJson(bytes, Branch);
  const row = {
    branch_id: branch.branchId,
    branch_name: branch.branchName,
    branch_type: branch.branchType,
    branch_number: branch.branchNumber,
    orgnr: branch.organizationNumber,
    parent_branch_id: branch.branchParent?.branchId,
    is_active: branch.branchStatus.isActive,
    is_terminated: branch.branchStatus.isTerminated,
    created_on: branch.branchStatus.creationDate?.slice(0, 10),
    municipality: branch.branchLocation?.municipality,
    county: branch.branchLocation?.county,
    postal_code: branch.branchLocation?.postalAddress?.postalCode,
    website: branch.communicationChannels?.web,
    activities: branch.branchActivities?.flatMap(({ globalActivityName }) => globalActivityName ?? []) ?? [],
  };
  return { row };
}
