import { z } from "zod";

const LedgerId = z.int().positive();
const Day = z.iso
  .date("must be a day such as 2026-01-31")
  .refine((day) => day >= "0001", "must be a day such as 2026-01-31");

/** Who asked, in `ingest.actions`, when a job was added or retried on the queue. A job does not say more. */
export const BOARD_ACTOR = "Bull Board";

/** What a person may put on the plan queue. With a range or a unit it is a backfill, otherwise a refresh. */
export const PlanRequest = z
  .strictObject({
    source: z.string("must be a source's key").max(100),
    since: Day.optional(),
    until: Day.optional(),
    unit: z.string().min(1).max(300).optional(),
  })
  .refine(({ since, until }) => !since || !until || since <= until, {
    path: ["since"],
    error: "must not be later than until",
  });
export type PlanRequest = z.infer<typeof PlanRequest>;

/** Jobs carry a source key and ledger ids: never data, addresses or secrets. */
export const RunJob = z.strictObject({ source: z.string(), runId: LedgerId });
export const LoadJob = z.strictObject({ source: z.string(), loadId: LedgerId, shard: z.int().min(0).default(0) });
export const VerificationJob = z.strictObject({ source: z.string(), verificationId: LedgerId });
export const DeriveJob = z.strictObject({ source: z.string() });
