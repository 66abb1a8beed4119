import { request } from "undici";
import { inTransaction } from "../../libs/base/db/transaction.ts";
import { TransientError } from "../../libs/base/errors/errors.ts";
import { USER_AGENT } from "../../libs/base/http/client.ts";
import type { Source } from "../../libs/contract/define-source.ts";
import { noteAlert } from "../../libs/engine/ledger/alerts.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { type Health, readStatus, type SourceStatus } from "../../libs/engine/status/source-status.ts";

const DEADLINE_MS = 10_000;
const REPORTED: readonly Health[] = ["stuck", "needs_approval", "stale", "incomplete", "healthy"];

async function post(engine: Engine, url: string, { source, health, advice }: SourceStatus): Promise<void> {
  // Chat services read `text` as markup, and advice can quote a publisher.
  const text = `Moisson: ${source} is ${health.replace("needs_approval", "waiting for approval")}.`;
  const { statusCode, body } = await request(url, {
    method: "POST",
    dispatcher: engine.network.trusted,
    signal: AbortSignal.timeout(DEADLINE_MS),
    headers: { "content-type": "application/json", "user-agent": USER_AGENT },
    body: JSON.stringify({ text, source, health, advice }),
  });
  await body.dump();
  if (statusCode >= 300)
    throw new TransientError(`MOISSON_WEBHOOK_URL answered HTTP ${statusCode}. The alert will be sent again.`);
}

/** Tells the webhook when a source gets into trouble and when it recovers, once each, whichever scheduler notices. */
export async function sendAlerts(engine: Engine, sources: readonly Source[]): Promise<void> {
  const { webhookUrl } = engine.settings;
  if (!webhookUrl) return;
  for (const status of await readStatus(engine, sources)) {
    if (!REPORTED.includes(status.health)) continue;
    // A failed delivery rolls the note back, so the next check tries again.
    await inTransaction(engine.pool, async (tx) => {
      const isNews = await noteAlert(tx, status.source, status.health);
      if (isNews) await post(engine, webhookUrl, status);
    });
  }
}
