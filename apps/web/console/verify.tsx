import type { Context } from "hono";
import type { FC } from "hono/jsx";
import type { Source } from "../../../libs/contract/define-source.ts";
import { latestVerifications, type Verification } from "../../../libs/engine/ledger/verifications.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { describeVerification, remarksOnVerification } from "../../../libs/engine/verify/summary.ts";
import { renderPage } from "../layout.tsx";
import { Advice, Empty, Field, Notice, Table, When } from "../parts.tsx";
import { consolePath } from "../paths.ts";
import { Live, SubHeading } from "./parts.tsx";

const SHOWN = 10;
const DIFFERENCES_SHOWN = 200;

function outcomeOf({ report, error }: Verification): string {
  return report ? describeVerification(report) : (error ?? "Waiting for a worker, or at work");
}

function scopeOf({ since, until, repairs }: Verification): string {
  return [repairs ? "Verify and repair" : "Verify", since && `since ${since}`, until && `until ${until}`]
    .filter(Boolean)
    .join(" ");
}

const Latest: FC<{ verification: Verification }> = ({ verification }) => {
  const { report, error } = verification;
  const rows = (report?.differences ?? [])
    .slice(0, DIFFERENCES_SHOWN)
    .map(({ id, kind, fields }) => [<code>{id}</code>, kind, fields.join(", ")]);
  const total = report ? report.missing + report.extra + report.different : 0;
  return (
    <>
      <Notice tone={report?.ok ? "good" : report || error ? "bad" : "warn"}>
        <Advice text={outcomeOf(verification)} />
      </Notice>
      {(report ? remarksOnVerification(report) : []).map((text) => (
        <p>
          <Advice text={text} />
        </p>
      ))}
      {rows.length > 0 && <Table label="Differences" columns={["Record", "Was", "In"]} rows={rows} />}
      {total > rows.length && <p>And {total - rows.length} more, which the command lists.</p>}
    </>
  );
};

export async function verifyPage(c: Context, engine: Engine, source: Source): Promise<Response> {
  const verifications = await latestVerifications(engine.pool, source.key, SHOWN);
  const [latest] = verifications;
  const rows = verifications.map((each) => [<When time={each.requestedAt} />, scopeOf(each), outcomeOf(each)]);
  return renderPage(
    c,
    { title: `Verify ${source.key}`, section: "Console", noindex: true },
    <>
      <SubHeading source={source} title="Verify">
        Reads all that the publisher offers now, and compares it with the stored rows. Refreshes wait meanwhile. Leave a
        day empty for no limit.
      </SubHeading>
      <form class="fields" method="post" action={consolePath(source.key, "verify")}>
        <Field label="First day" type="date" name="since" />
        <Field label="Last day" type="date" name="until" />
        <button type="submit">Verify</button>
        <button type="submit" name="repair" value="1">
          Verify and repair
        </button>
      </form>
      <Live id="verifications">
        {latest ? (
          <>
            <h2>The latest</h2>
            <Latest verification={latest} />
            <h2>History</h2>
            <Table label="Verifications" columns={["Asked for", "What", "Outcome"]} rows={rows} />
          </>
        ) : (
          <Empty title="It has never been verified.">A verification takes about as long as a first load.</Empty>
        )}
      </Live>
    </>,
  );
}
