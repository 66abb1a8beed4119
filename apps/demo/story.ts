import { addDays } from "../../libs/base/formats/dates.ts";
import type { StandIn } from "../../libs/feeds/stand-ins/stand-in.ts";
import { decisionFile, FUNDS, type Fund } from "../../libs/packs/fr/demo/case-law.ts";
import { type Archive, baseArchive, diffArchive, stampOf } from "../../libs/packs/fr/demo/dila-files.ts";
import { imaginaryCode } from "../../libs/packs/fr/demo/imaginary-code.ts";
import { imaginaryPublishers } from "../../libs/packs/no/demo/imaginary-land.ts";

const HOUR_MS = 3_600_000;
const BASE_DECISIONS = 200;
const NEW_PER_DIFF = 3;

export const DEMO_SOURCES: readonly string[] = [...FUNDS, "legi", ...Object.keys(imaginaryPublishers())];

/** What the demo's publisher offers, and goes on offering. */
export class Story {
  private diffs = 0;

  constructor(private readonly standIn: StandIn) {}

  private publish(dataset: string, { name, file }: Archive): void {
    this.standIn.publish(dataset, name, file);
  }

  /** Three of the funds share their ids, so each has serials of its own. */
  private serial(fund: Fund, index: number): number {
    return FUNDS.indexOf(fund) * 1_000_000 + index;
  }

  begin(now: Date): void {
    const hoursAgo = (hours: number): Date => new Date(now.getTime() - hours * HOUR_MS);
    for (const fund of FUNDS) {
      const members = Array.from({ length: BASE_DECISIONS }, (_, index) =>
        // From 2022 to 2025, so that they cite both wordings of the code's first article.
        decisionFile(fund, this.serial(fund, index + 1), { date: addDays("2022-01-03", 7 * index) }),
      );
      // One broken file, to show a reject.
      const broken = decisionFile(fund, this.serial(fund, 0));
      if (fund === "capp") members.push({ ...broken, content: broken.content.slice(0, -40) });
      this.publish(fund, baseArchive(fund, stampOf(hoursAgo(48)), members));
    }
    this.publishDiff(hoursAgo(24));

    for (const [key, api] of Object.entries(imaginaryPublishers())) this.standIn.mount(key, api);

    const [base, amendment, repeal] = imaginaryCode();
    this.publish("legi", baseArchive("legi", stampOf(hoursAgo(48)), base));
    this.publish("legi", diffArchive("legi", stampOf(hoursAgo(24)), amendment));
    this.publish("legi", diffArchive("legi", stampOf(hoursAgo(1)), repeal));
  }

  /** New decisions, a corrected one and a withdrawn one, for each fund. */
  publishDiff(time: Date): void {
    const turn = this.diffs++;
    for (const fund of FUNDS) {
      const added = Array.from({ length: NEW_PER_DIFF }, (_, index) =>
        decisionFile(fund, this.serial(fund, BASE_DECISIONS + turn * NEW_PER_DIFF + index + 1)),
      );
      const corrected = decisionFile(fund, this.serial(fund, 1), {
        text: `DÉCISION FICTIVE<br/>Rectifiée ${turn + 1} fois.`,
      });
      const withdrawn = decisionFile(fund, this.serial(fund, turn + 2));
      this.publish(fund, diffArchive(fund, stampOf(time), [...added, corrected], [withdrawn.path]));
    }
  }
}
