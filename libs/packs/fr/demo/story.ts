import { addDays } from "../../../base/formats/dates.ts";
import type { Demo, DemoServer } from "../../../contract/demo.ts";
import { decisionFile, FUNDS, type Fund } from "./case-law.ts";
import { type Archive, baseArchive, diffArchive, stampOf } from "./dila-files.ts";
import { imaginaryCode } from "./imaginary-code.ts";

const HOUR_MS = 3_600_000;
const BASE_DECISIONS = 200;
const NEW_PER_DIFF = 3;
const ARTICLE = "article L. 1 du code des choses imaginaires";

const publish = (server: DemoServer, dataset: string, { name, file }: Archive): void =>
  server.publish(dataset, name, file);

/** Three of the funds share their ids, so each has serials of its own. */
const serialOf = (fund: Fund, index: number): number => FUNDS.indexOf(fund) * 1_000_000 + index;

/** What a made-up DILA offers, and goes on offering. */
export class FrenchStory implements Demo {
  readonly sources = [...FUNDS, "legi"];
  readonly hint = {
    introduction: "To search it, list the decisions that cite an article, and read its wording on a past day:",
    commands: [
      'search "licenciement economique"',
      `search --edge "cites=${ARTICLE}"`,
      `get "${ARTICLE}" --at 2022-06-01`,
    ],
  };
  private diffs = 0;

  begin(server: DemoServer, now: Date): void {
    const hoursAgo = (hours: number): Date => new Date(now.getTime() - hours * HOUR_MS);
    for (const fund of FUNDS) {
      const members = Array.from({ length: BASE_DECISIONS }, (_, index) =>
        // From 2022 to 2025, so that they cite both wordings of the code's first article.
        decisionFile(fund, serialOf(fund, index + 1), { date: addDays("2022-01-03", 7 * index) }),
      );
      // One broken file, to show a reject.
      const broken = decisionFile(fund, serialOf(fund, 0));
      if (fund === "capp") members.push({ ...broken, content: broken.content.slice(0, -40) });
      publish(server, fund, baseArchive(fund, stampOf(hoursAgo(48)), members));
    }
    this.advance(server, hoursAgo(24));

    const [base, amendment, repeal] = imaginaryCode();
    publish(server, "legi", baseArchive("legi", stampOf(hoursAgo(48)), base));
    publish(server, "legi", diffArchive("legi", stampOf(hoursAgo(24)), amendment));
    publish(server, "legi", diffArchive("legi", stampOf(hoursAgo(1)), repeal));
  }

  /** New decisions, a corrected one and a withdrawn one, for each fund. */
  advance(server: DemoServer, now: Date): void {
    const turn = this.diffs++;
    for (const fund of FUNDS) {
      const added = Array.from({ length: NEW_PER_DIFF }, (_, index) =>
        decisionFile(fund, serialOf(fund, BASE_DECISIONS + turn * NEW_PER_DIFF + index + 1)),
      );
      const corrected = decisionFile(fund, serialOf(fund, 1), {
        text: `DÉCISION FICTIVE<br/>Rectifiée ${turn + 1} fois.`,
      });
      const withdrawn = decisionFile(fund, serialOf(fund, turn + 2));
      publish(server, fund, diffArchive(fund, stampOf(now), [...added, corrected], [withdrawn.path]));
    }
  }
}
