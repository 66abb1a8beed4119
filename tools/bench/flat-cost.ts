import { join } from "node:path";
import { addDays } from "../../libs/base/formats/dates.ts";
import { StandIn } from "../../libs/feeds/stand-ins/stand-in.ts";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { writeArchive } from "./archives.ts";
import type { Figures } from "./figures.ts";
import { check, query, type Rig } from "./rig.ts";

const MAIN = "../../apps/cli/main.js";
const NOTICES_A_DAY = 1_000;
const TIMED_DAYS = 10;

/** Diffs of one decision each, all waiting from the start. What a run with one diff costs is taken off. */
export async function benchWaitingDiffs(rig: Rig, figures: Figures, scale: number): Promise<void> {
  async function secondsFor(count: number): Promise<number> {
    const [folder, url] = [join(rig.folder, `waiting-${count}`), await rig.newDatabase()];
    for (let serial = 1; serial <= count; serial++)
      await writeArchive(folder, "cass", [decisionFile("cass", serial)], { day: serial - count, isDiff: true });
    const { seconds, inserted } = await rig.sync(url, ["cass"], folder);
    check("Diffs applied", inserted, count);
    await rig.drop(url);
    return seconds;
  }
  const alone = await secondsFor(1);
  for (const [name, full] of Object.entries({ few: 300, many: 3_000 })) {
    const count = Math.ceil(full * scale);
    figures.add(`${name} waiting, a diff (ms)`, (1_000 * ((await secondsFor(count + 1)) - alone)) / count);
  }
}

function exportOf(day: string): string {
  const row = (_: unknown, place: number): string =>
    `A;${day.replaceAll("-", "")};${day};${place + 1};annonce;creation;Société ${day} ${place}`;
  const header = "publicationavis;parution;dateparution;numeroannonce;typeavis;familleavis;commercant";
  return [header, ...Array.from({ length: NOTICES_A_DAY }, row), ""].join("\n");
}

/** Ten more days of BODACC, on 20 days of notices and on 200. */
export async function benchBodaccDay(rig: Rig, figures: Figures, scale: number, rounds: number): Promise<void> {
  const publisher = await StandIn.start();
  publisher.mount(undefined, ({ route, query: asked }) =>
    route.endsWith("records")
      ? [200, { total_count: NOTICES_A_DAY }]
      : [200, exportOf(asked.get("where")?.split("'")[1] ?? "")],
  );
  async function backfill(url: string, since: string, days: number): Promise<number> {
    const range = ["--since", since, "--until", addDays(since, days - 1)];
    const { seconds, stdout } = await rig.timeWith(
      { DATABASE_URL: url, MOISSON_BODACC_URL: `${publisher.origin}/notices` },
      MAIN,
      ...["backfill", "bodacc", ...range, "--wait", "--json"],
    );
    check("Notices inserted", JSON.parse(stdout).sources[0].inserted, days * NOTICES_A_DAY);
    return seconds;
  }
  try {
    const corpora: [string, string][] = [];
    for (const [name, days] of Object.entries({ few: 20, many: 200 })) {
      const url = await rig.newDatabase();
      await backfill(url, "2020-01-01", Math.ceil(days * scale));
      await query(url, "vacuum analyze");
      corpora.push([name, url]);
    }
    for (let round = 0; round < rounds; round++) {
      for (const [name, url] of round % 2 ? corpora : corpora.toReversed()) {
        const seconds = await backfill(url, addDays("2023-01-01", round * TIMED_DAYS), TIMED_DAYS);
        figures.add(`${name} notices, a day (s)`, seconds / TIMED_DAYS);
      }
    }
    await rig.drop(...corpora.map(([, url]) => url));
  } finally {
    await publisher.stop();
  }
}
