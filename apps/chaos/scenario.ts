import { decisionFile, type Fund } from "../demo/case-law.ts";
import { type Archive, baseArchive, diffArchive, stampOf } from "../demo/dila-files.ts";
import { LegiHistory } from "./legi-history.ts";
import { Random } from "./random.ts";

/** cass and inca share their ids. jade has its own, so its documents can be checked against its cursor at any moment. */
export const SOURCES = ["jade", "cass", "inca", "legi"] as const;
export const WATCHED_SOURCE = "jade";

/** Tables are compared after each phase, since a re-issued base would hide what the diffs before it had lost. */
const PHASES = [
  ["base", "diff", "diff"],
  ["diff", "diff", "diff"],
  ["base", "diff"],
] as const;
const BASE_SIZE = 60;

export interface Publication extends Archive {
  source: string;
  isBase: boolean;
}

type SourceKey = (typeof SOURCES)[number];

const stampFor = (source: SourceKey, day: number): string =>
  stampOf(new Date(Date.UTC(2026, 0, day, SOURCES.indexOf(source))));

function* legiStory(random: Random): Generator<Publication[]> {
  const history = new LegiHistory(random);
  let day = 0;
  for (const phase of PHASES) {
    yield phase.map((kind) => {
      const stamp = stampFor("legi", ++day);
      // A base also holds changes that no diff carried.
      const diff = history.nextDiff(stamp);
      return { ...(kind === "base" ? history.base(stamp) : diff), source: "legi", isBase: kind === "base" };
    });
  }
}

function* caseLawStory(source: Fund & SourceKey, random: Random): Generator<Publication[]> {
  const texts = new Map<number, string>();
  let day = 0;
  let lastSerial = 0;
  const write = (serial: number): number => {
    texts.set(serial, `${source}, day ${day}, draw ${random.below(1e9)}`);
    return serial;
  };
  const add = (count: number): number[] => Array.from({ length: count }, () => write(++lastSerial));
  const member = (serial: number): ReturnType<typeof decisionFile> =>
    decisionFile(source, serial, { text: texts.get(serial), cites: [`Article ${texts.get(serial)}`, "Article 1"] });

  for (const phase of PHASES) {
    yield phase.map((kind) => {
      const stamp = stampFor(source, ++day);
      const deleted = random.some([...texts.keys()], 4);
      for (const serial of deleted) texts.delete(serial);
      // The oldest records change again and again, so that replaying an old diff would show.
      const changed = [...new Set([...[...texts.keys()].slice(0, 3), ...random.some([...texts.keys()], 8)])].map(write);
      const resent = random.some(
        [...texts.keys()].filter((serial) => !changed.includes(serial)),
        3,
      );
      const added = add(texts.size === 0 ? BASE_SIZE : 6);
      const archive =
        kind === "base"
          ? baseArchive(source, stamp, [...texts.keys()].map(member))
          : diffArchive(
              source,
              stamp,
              [...changed, ...resent, ...added].map(member),
              deleted.map((serial) => member(serial).path),
            );
      return { ...archive, source, isBase: kind === "base" };
    });
  }
}

/** What the publisher adds in each phase. */
export function scenarioFor(variant: number): Publication[][] {
  const stories = SOURCES.map((source) => {
    const random = new Random(`scenario ${variant} ${source}`);
    return [...(source === "legi" ? legiStory(random) : caseLawStory(source, random))];
  });
  return PHASES.map((_, phase) => stories.flatMap((story) => story[phase] ?? []));
}
