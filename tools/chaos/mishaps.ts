import { selectFirst } from "../../libs/base/db/pool.ts";
import type { Random } from "./random.ts";
import type { Rig } from "./rig.ts";
import { isDila, type Publication, type Turn } from "./scenario.ts";
import { readTexts } from "./tables.ts";
import { untilHealthy, untilSeen } from "./waiting.ts";

/** A way for a publisher to go wrong in a phase. It ends with the phase's edition on offer, and nothing else. */
export interface Mishap {
  fits(source: string): boolean;
  /** False if the fleet never met it. */
  play(rig: Rig, turn: Turn, random: Random): Promise<boolean>;
}

const lastOf = (archives: Publication[]): Publication => archives.at(-1) as Publication;
const STAMP = /(\d{8})-\d{6}/;

async function goBack(rig: Rig, turn: Turn): Promise<boolean> {
  for (const edition of [turn, turn.mistaken]) {
    rig.publishers.publish(edition);
    await untilSeen(rig, turn.source);
  }
  rig.publishers.publish(turn);
  return true;
}

async function republish(rig: Rig, turn: Turn, random: Random): Promise<boolean> {
  const { source, archives, mistaken } = turn;
  const place = random.below(archives.length);
  const [right, wrong] = [archives[place], mistaken.archives[place]] as [Publication, Publication];
  rig.publishers.publish({ ...turn, archives: archives.with(place, wrong) });
  await untilSeen(rig, source);
  rig.publishers.publishFile(source, right.name, right.file);
  return true;
}

/** It is stamped in the evening of the phase's last day. */
async function withdraw(rig: Rig, turn: Turn, extra: Publication): Promise<boolean> {
  const name = extra.name.replace(STAMP, `${STAMP.exec(lastOf(turn.archives).name)?.[1]}-200000`);
  rig.publishers.publish(turn);
  rig.publishers.publishFile(turn.source, name, extra.file);
  await untilSeen(rig, turn.source);
  rig.publishers.withdraw(turn.source, name);
  return true;
}

/** The diffs after the misdated one come while it is still listed. */
async function misdate(rig: Rig, turn: Turn): Promise<boolean> {
  const { source, archives } = turn;
  const place = archives.findIndex(({ isBase }) => !isBase);
  const right = archives[place] as Publication;
  const wrong = { ...right, name: right.name.replace("_2026", "_2206") };
  for (const batch of [[...archives.slice(0, place), wrong], archives.slice(place + 1)]) {
    rig.publishers.publish({ ...turn, archives: batch });
    await untilSeen(rig, source);
  }
  rig.publishers.withdraw(source, wrong.name);
  rig.publishers.publishFile(source, right.name, right.file);
  return true;
}

async function repeatAnId(rig: Rig, turn: Turn, random: Random): Promise<boolean> {
  const { source, offer } = turn;
  rig.publishers.publish(turn);
  await untilHealthy(rig, source);
  const records = [...offer];
  const [omitted, repeated] = random.some(records, 2) as [[string, string], [string, string]];
  rig.publishers.publishRecords(source, records.with(records.indexOf(omitted), repeated));
  await untilSeen(rig, source);
  const stored = await readTexts(rig.pool, [source]).catch(() => undefined);
  if (stored && !stored.has(omitted[0])) throw new Error(`${source} lost ${omitted[0]}, which one reading omitted`);
  rig.publishers.publish(turn);
  return true;
}

async function refuseARecord(rig: Rig, turn: Turn): Promise<boolean> {
  const { source, offer } = turn;
  // The newest record is always one that this phase has to write.
  await rig.refusals.refuse(source, [...offer].sort().at(-1)?.[1] ?? "");
  rig.publishers.publish(turn);
  await untilSeen(rig, source);
  const sql = "select from ingest.rejects where source = $1 limit 1";
  const reject = await selectFirst(rig.pool, sql, [source]).catch(() => undefined);
  await rig.refusals.lift(source);
  rig.publishers.noteChange(source);
  return reject !== undefined;
}

export const GOING_BACK = "mistaken edition, then the earlier one again";
export const MISDATING = "stamp in the future, then renamed";

export const MISHAPS: Record<string, Mishap> = {
  [GOING_BACK]: { fits: (source) => !isDila(source), play: goBack },
  "archive republished under its name": { fits: isDila, play: republish },
  "mistaken diff withdrawn": { fits: isDila, play: (rig, turn) => withdraw(rig, turn, lastOf(turn.mistaken.archives)) },
  "mistaken base withdrawn": {
    fits: isDila,
    play: (rig, turn) => withdraw(rig, turn, turn.mistakenBase as Publication),
  },
  [MISDATING]: { fits: isDila, play: misdate },
  "API repeats an id and omits another": { fits: (source) => source === "api", play: repeatAnId },
  "PostgreSQL refuses a record for a while": { fits: () => true, play: refuseARecord },
};
