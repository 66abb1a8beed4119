import { UsageError } from "../../../libs/base/errors/errors.ts";
import { PlanRequest } from "../../../libs/engine/queue/jobs.ts";

/** Checks `--since`, `--until` and `--unit`. */
export function requireRange(request: PlanRequest): void {
  const [issue] = PlanRequest.safeParse(request).error?.issues ?? [];
  if (issue) throw new UsageError(`--${String(issue.path[0])} ${issue.message.replace("than until", "than --until")}.`);
}
