import { addressFaultOf } from "../base/http/failures.ts";

export interface Refusal {
  /** The reason of an `unavailable` item. */
  refusal: string;
}

const isBlankReply = (result: unknown): boolean =>
  result instanceof Object &&
  "status" in result &&
  result.status === 200 &&
  "body" in result &&
  Buffer.isBuffer(result.body) &&
  result.body.every((byte) => byte <= 0x20);

/**
 * Runs the request for one listed record. A failure that may concern that record alone, or a 200 with nothing in it,
 * becomes a refusal, so that the other records go on. A failure of the host, the account or the job is thrown, and so
 * is a status in `aboutTheAccount`.
 */
export async function fetchOne<T>(fetch: () => Promise<T>, aboutTheAccount?: readonly number[]): Promise<T | Refusal> {
  try {
    const result = await fetch();
    return isBlankReply(result) ? { refusal: "it is listed, and the publisher answers with an empty body" } : result;
  } catch (error) {
    const fault = addressFaultOf(error, aboutTheAccount);
    if (fault === undefined) throw error;
    return { refusal: `it is listed, and the publisher ${fault}` };
  }
}
