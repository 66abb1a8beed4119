import type { Context } from "hono";
import type { FC } from "hono/jsx";
import { z } from "zod";
import { printable } from "../../../libs/base/log/redact.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { outsideOf } from "../../../libs/engine/pipeline/publisher.ts";
import { describeCircumstances, describeSource, OUTCOME_LABELS } from "../../../libs/engine/probe/describe.ts";
import { probeSource } from "../../../libs/engine/probe/probe-source.ts";
import { type Circumstances, circumstances, type SourceReport } from "../../../libs/engine/probe/report.ts";
import { renderPage } from "../layout.tsx";
import { Advice, Hidden, Notice, Scroller } from "../parts.tsx";
import { queryOf } from "../requests.ts";
import { SubHeading } from "./parts.tsx";

const Result: FC<{ run: Circumstances; report: SourceReport }> = ({ run, report }) => (
  <>
    <Notice tone={report.outcome === "works" ? "good" : report.outcome === "failed" ? "bad" : "warn"}>
      <strong>
        {report.source}: {OUTCOME_LABELS[report.outcome]}.
      </strong>{" "}
      <Advice text={report.message ?? ""} />
    </Notice>
    <h2>Report</h2>
    <p>It leaves out records and secrets, so that you can paste it into a bug report.</p>
    <Scroller label="Report">
      <pre>{[describeCircumstances(run), ...describeSource(report)].map(printable).join("\n")}</pre>
    </Scroller>
  </>
);

export async function probePage(c: Context, engine: Engine, source: Source): Promise<Response> {
  const { start } = queryOf(c, z.object({ start: z.string().optional() }));
  const run = circumstances();
  // Beside a fleet it takes the fleet's turns and login, since the publisher's limits are for both together.
  const { jurisdictions } = engine.registry.knowledge;
  const report = start ? await probeSource(outsideOf(engine), source, jurisdictions, c.req.raw.signal) : undefined;
  return renderPage(
    c,
    { title: `Probe ${source.key}`, section: "Console", noindex: true },
    <>
      <SubHeading source={source} title="Probe">
        Asks the publisher for its list, then fetches and parses a small sample. Nothing is loaded.
      </SubHeading>
      <form class="fields" data-busy="Asking the publisher, for two minutes at most…">
        <Hidden values={{ start: 1 }} />
        <button type="submit">{report ? "Probe again" : "Start the probe"}</button>
      </form>
      {report && <Result run={run} report={report} />}
    </>,
  );
}
