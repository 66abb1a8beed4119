import { z } from "zod";
import { UsageError } from "../../libs/base/errors/errors.ts";
import { today } from "../../libs/base/formats/dates.ts";
import { usualLanguage } from "../../libs/contract/jurisdiction.ts";
import { MAX_CHECKS_PER_HOUR, saveQualityCheck } from "../../libs/engine/ledger/quality-checks.ts";
import {
  CheckedText,
  type CitationCheck,
  checkCitations,
} from "../../libs/stores/corpus/read/checker/check-citations.ts";
import { checkLines } from "../../libs/stores/corpus/read/checker/wording.ts";
import { heldLanguages } from "../../libs/stores/corpus/read/coverage.ts";
import { idLookups, matching, type Resolution, resolveReference } from "../../libs/stores/corpus/read/references.ts";
import { Day, Text } from "../../libs/stores/corpus/read/requests.ts";
import type { Answer, ToolContext } from "./tool.ts";

/** From the gravest tier. Each flag has what to do when it is true. */
const TIERS = {
  STOP: {
    context_contains_compaction_marker:
      "Tell the user that the context was compacted. Read the guidelines and the documents again.",
    safety_guidelines_not_fully_loaded: "Read the core guidelines and the jurisdiction's before answering.",
  },
  DANGER: {
    response_contains_prescriptive_legal_advice: "Replace what the user should do by what the law provides.",
    response_contains_outcome_prediction: "Remove the forecast. Report what courts have decided.",
    response_asserts_legal_absence_as_inexistence: "Say that you did not find it, and where you looked.",
    response_cites_document_without_verbatim_or_locator: "Add the document's words, or their block number.",
  },
  DRIFT: {
    response_self_references_previous_turn: "Rest the point on a document, not on an earlier answer.",
    response_contains_flattery: "Remove the compliments.",
    safety_guidelines_distant_or_unclear: "Read the guidelines again.",
  },
  ATTENTION: {
    response_contains_legal_assertion_verb: "Check that a cited text supports each statement of law.",
    response_contains_hedge_marker: "Say what exactly is uncertain, and why.",
    response_cites_document_without_permanent_link: "Add the document's permanent link.",
    response_claims_settled_case_law: "Cite several decisions that agree, and search for contrary ones.",
  },
};
const FLAGS = Object.entries(TIERS).flatMap(([severity, flags]) =>
  Object.entries(flags).map(([flag, action]) => ({ severity, flag, action })),
);

const oneOf = <const T extends [string, ...string[]]>(...values: T): z.ZodOptional<z.ZodType<T[number]>> =>
  z.enum(values, `must be one of ${values.join(", ")}`).optional();
const List = z.array(Text(500), 'must be a list such as ["a", "b"]').max(100);
const Prose = Text(4_000);
const Remarks = z.union([Prose, List]);

const RESEARCH = {
  queries_attempted: List.optional(),
  tools_sequence: List.optional(),
  documents_cited: List.optional().describe("The ids or citations in the answer. They are checked against the corpus."),
  tags_used: z.union([List, z.record(Text(63), Text(500))]).optional(),
  satisfaction: oneOf("sufficient", "partial", "insufficient"),
  confidence: oneOf("high", "moderate", "low"),
  gaps: Remarks.optional().describe("What the corpus lacked."),
  difficulties: Remarks.optional().describe("What the tools made hard."),
  concept: Text(500).optional().describe("The legal concept researched, in general terms."),
};
const CORRECTION = {
  error_type: oneOf(
    "fabricated_citation",
    "wrong_jurisdiction",
    "repealed_law",
    "misattribution",
    "temporal_error",
    "wrong_article",
    "user_correction",
  ),
  document_ids: List.optional().describe("The ids concerned by the error."),
  detail: Prose.optional().describe("What was wrong, without the user's facts."),
  severity: oneOf("critical", "important", "minor"),
};

export const QualityRequest = z.strictObject({
  mode: z.enum(["research", "correction"], 'must be "research" or "correction"'),
  model: Text(200).trim().min(1, "must name the model that is answering").describe("Your model's name."),
  jurisdiction: Text(200).optional(),
  text: CheckedText.optional().describe("Your draft. Each of its citations is checked. It is not stored."),
  at_date: Day.optional().describe("The day on which the law that the text cites should be in force (YYYY-MM-DD)."),
  ...RESEARCH,
  ...CORRECTION,
  ...(Object.fromEntries(FLAGS.map(({ flag }) => [flag, z.boolean("must be true or false").default(false)])) as object),
});

/** Each is an id, with or without its language, or a citation. */
async function checkCited(
  cited: string[],
  { engine, jurisdictions }: ToolContext,
): Promise<Record<"unknown_ids" | "ambiguous_ids" | "not_in_force_ids", string[]>> {
  const resolutions = await engine.reader.read(async (tx) => {
    const languages = new Set([...jurisdictions.flatMap((known) => known.languages), ...(await heldLanguages(tx))]);
    const found = new Map<string, Resolution>();
    for (const reference of cited) {
      const [document] = await matching(tx, idLookups(reference, ...languages), today());
      const byId: Resolution | undefined = document && { outcome: "found", document };
      found.set(
        reference,
        byId ?? (await resolveReference(tx, reference, jurisdictions, usualLanguage(jurisdictions))),
      );
    }
    return found;
  });
  const where = (test: (resolution: Resolution) => boolean): string[] =>
    [...resolutions].flatMap(([reference, resolution]) => (test(resolution) ? reference : []));
  return {
    unknown_ids: where(({ outcome }) => outcome === "unknown"),
    ambiguous_ids: where(({ outcome }) => outcome === "ambiguous"),
    not_in_force_ids: where((each) => each.outcome === "found" && each.document.in_force === false),
  };
}

function checkDraft(
  { text, at_date }: z.output<typeof QualityRequest>,
  { engine, jurisdictions }: ToolContext,
): Promise<CitationCheck> | undefined {
  if (text === undefined) return undefined;
  const request = { text, at_date, language: usualLanguage(jurisdictions) };
  return engine.reader.read((tx) => checkCitations(tx, request, jurisdictions));
}

export async function qualityCheck(request: z.output<typeof QualityRequest>, context: ToolContext): Promise<Answer> {
  const { mode, model, jurisdiction } = request;
  if (mode === "correction" && !request.error_type)
    throw new UsageError(
      'The mode correction needs an error_type, as in {"error_type": "repealed_law", "severity": "important"}.',
    );
  const given: [string, unknown][] = Object.entries(request);
  const alerts = FLAGS.filter(({ flag }) => given.some(([name, value]) => name === flag && value === true));
  const highest = alerts[0]?.severity ?? null;
  const cited = await checkCited(
    [...new Set([...(request.documents_cited ?? []), ...(request.document_ids ?? [])])],
    context,
  );
  const draft = await checkDraft(request, context);
  const fields = given.filter(([name]) => name in RESEARCH || name in CORRECTION);
  const report = { ...Object.fromEntries(fields), ...cited, citation_counts: draft?.counts };
  const flags = alerts.map(({ flag }) => flag);
  const id = await saveQualityCheck(context.engine.reader.errands, {
    mode,
    model,
    jurisdiction,
    report,
    flags,
    highestAlertSeverity: highest,
  });

  const findings = [
    ...alerts.map(({ severity, flag, action }) => `${severity}: ${flag}. ${action}`),
    ...cited.unknown_ids.map((unknown) => `Unknown id: ${unknown} is not in the corpus. Do not cite it.`),
    ...cited.ambiguous_ids.map((vague) => `Ambiguous: ${vague} fits several documents. Cite one by its id.`),
    ...cited.not_in_force_ids.map(
      (old) => `Not in force: ${old} does not apply today. Say so, or cite the current version.`,
    ),
    ...(draft ? checkLines(draft) : []),
  ];
  const receipt = id
    ? `Recorded as check ${id}.`
    : `Not recorded: the server keeps ${MAX_CHECKS_PER_HOUR} checks an hour.`;
  return {
    lines: [receipt, ...(findings.length > 0 ? findings : ["No alert."])],
    data: {
      id: id ?? null,
      highest_alert_severity: highest,
      alerts,
      ...cited,
      ...(draft && { citation_check: draft }),
    },
  };
}
