import { pathToFileURL } from "node:url";
import { createEngine } from "../../libs/compose.ts";
import { recordVerification } from "../../libs/engine/ledger/verifications.ts";
import { originOf } from "../../libs/engine/pipeline/list-units.ts";
import { verifySource } from "../../libs/engine/verify/verify.ts";

/** As `moisson verify` does it. */
export async function verify(fleet, source, { repair = false, from, since, until, ...options } = {}) {
  const engine = createEngine({ ...fleet.newEngine(options).options, from: from && pathToFileURL(from) });
  const request = { source, since, until, repairs: repair };
  try {
    const report = await verifySource(engine, request, { signal: new AbortController().signal });
    await recordVerification(engine.pool, request, originOf(engine), report);
    return report;
  } finally {
    await engine.close();
  }
}
