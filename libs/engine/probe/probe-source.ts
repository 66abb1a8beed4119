import { once } from "node:events";
import { Postponed } from "../../base/errors/errors.ts";
import { messageOf } from "../../base/errors/message.ts";
import { formatDuration } from "../../base/formats/quantities.ts";
import { displayUrl } from "../../base/log/redact.ts";
import { within } from "../../base/runtime/service.ts";
import { exceeds, isRetired, type Source } from "../../contract/define-source.ts";
import type { Publisher } from "../../contract/feed.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import { type Outside, reachPublisher } from "../pipeline/publisher.ts";
import { requireCredentials, settingNamesOf } from "../registry/source-settings.ts";
import { probeListing } from "./listing.ts";
import { maskMessage, maskName } from "./mask.ts";
import type { SourceReport, Step } from "./report.ts";
import { recordsIn, Sampler } from "./sample.ts";

export const DEFAULT_TIME_LIMIT_MS = 120_000;
/** For abandoned work to close and remove its file. */
const TIDYING_MS = 2_000;
/** A load's own threshold counts in hundreds, which no sample reaches. */
const FEW_REJECTS = 5;

type Verdict = Pick<SourceReport, "outcome" | "step" | "message">;

/** What a probe has seen so far. */
interface Findings extends Pick<SourceReport, "address" | "listing" | "sample"> {
  step: Step;
}

function judge(source: Source, { listing, sample }: Findings): Verdict {
  if (!listing || !sample) return { outcome: "incomplete", step: "listing", message: "The publisher lists nothing." };
  const records = recordsIn(sample);
  if (records === 0) return { outcome: "incomplete", step: "sample", message: "No record was found to parse." };
  if (sample.parsed === 0 || exceeds({ ...source.maxRejects, count: FEW_REJECTS }, sample.rejected, records)) {
    const message = `${records - sample.parsed} of ${records} records cannot be read. Please report this output.`;
    return { outcome: "failed", step: "sample", message };
  }
  const hasChanged = listing.stale || listing.future > 0 || sample.rejects.length + sample.warnings.length > 0;
  return { outcome: hasChanged ? "changed" : "works", step: null, message: null };
}

function judgeError(error: unknown, step: Step): Verdict {
  const message = maskMessage(messageOf(error));
  if (error instanceof Postponed)
    return { outcome: "incomplete", step, message: `It is ${message}. Try again in ${formatDuration(error.delayMs)}.` };
  return { outcome: step === "settings" ? "needs_settings" : "failed", step, message };
}

function judgeTimeout(source: Source, findings: Findings, limitMs: number): Verdict {
  const limit = `the time limit of ${formatDuration(limitMs)}`;
  if (findings.sample && recordsIn(findings.sample) > 0) {
    findings.sample.notes.push(`${limit} ended the sample early`);
    return judge(source, findings);
  }
  const message = `It passed ${limit}. Check the network and the proxy settings, or raise --time-limit.`;
  return { outcome: "failed", step: findings.step, message };
}

function checkSettings(outside: Outside, source: Source, publisher: Publisher): void {
  requireCredentials(source, outside.settings.env);
  // Reading a credential makes it a known secret, even if this probe never sends it.
  for (const name of Object.keys(source.feed.credentials ?? {}))
    if (publisher.hasCredential(name)) publisher.credential(name);
}

async function examine(
  outside: Outside,
  source: Source,
  jurisdictions: Jurisdictions,
  findings: Findings,
  signal: AbortSignal,
): Promise<Verdict> {
  const publisher = reachPublisher(outside, source, signal);
  findings.address = maskName(displayUrl(publisher.address));
  if (isRetired(source)) return { outcome: "retired", step: null, message: `It was retired on ${source.retiresOn}.` };
  checkSettings(outside, source, publisher);

  findings.step = "listing";
  const { units, report } = await probeListing(source, publisher);
  findings.listing = report;
  if (units.length > 0) {
    const sampler = new Sampler(source, jurisdictions, publisher, signal);
    [findings.step, findings.sample] = ["sample", sampler.report];
    await sampler.sample(units);
  }
  return judge(source, findings);
}

/** Lists a source's publisher and parses a sample. It throws only when `stop` fires, and reports all else. */
export async function probeSource(
  outside: Outside,
  source: Source,
  jurisdictions: Jurisdictions,
  stop: AbortSignal,
  limitMs: number = DEFAULT_TIME_LIMIT_MS,
): Promise<SourceReport> {
  stop.throwIfAborted();
  const [startedAt, ended] = [Date.now(), new AbortController()];
  const signal = AbortSignal.any([stop, ended.signal]);
  const timer = setTimeout(() => ended.abort(), limitMs);
  const findings: Findings = { step: "settings", address: null, listing: null, sample: null };
  const examined = examine(outside, source, jurisdictions, findings, signal).catch((error) =>
    signal.aborted ? undefined : judgeError(error, findings.step),
  );
  // A feed may wait for something that heeds no signal.
  const reached = await Promise.race([examined, once(signal, "abort").then(() => undefined)]);
  const ms = Date.now() - startedAt;
  clearTimeout(timer);
  ended.abort();
  await within(TIDYING_MS, examined);
  stop.throwIfAborted();

  const verdict = reached ?? judgeTimeout(source, findings, limitMs);
  const { address, listing, sample } = findings;
  return {
    source: source.key,
    parserVersion: source.parser.version,
    address,
    settings: settingNamesOf(source).filter((name) => outside.settings.env[name]?.trim()),
    ...verdict,
    listing,
    sample: sample && { ...sample, ms: ms - (listing?.ms ?? 0) },
    ms,
  };
}
