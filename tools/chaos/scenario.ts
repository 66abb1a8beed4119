import { decisionFile, type Fund } from "../../libs/packs/fr/demo/case-law.ts";
import { type Archive, baseArchive, diffArchive, fictitiousId, stampOf } from "../../libs/packs/fr/demo/dila-files.ts";
import { LegiHistory } from "./legi-history.ts";
import { Random } from "./random.ts";

/**
 * cass and inca share their ids. jade has its own, so its documents can be checked against its cursor at any moment.
 */
const DILA_SOURCES = ["jade", "cass", "inca", "legi"] as const;
export const WATCHED_SOURCE = "jade";
/** Those of moisson.config.ts, whose publishers replace all that they offer at once. */
const WHOLE_SOURCES = ["csv", "api", "figures"] as const;

/** Tables are compared after each phase, since a re-issued base would hide what the diffs before it had lost. */
const PHASES = [
  ["base", "diff", "diff"],
  ["diff", "diff", "diff"],
  ["base", "diff"],
] as const;
const BASE_SIZE = 60;
const WHOLE_SIZE = 20;

/** Each record's text, by the twelve digits that end its id. */
export type Offer = ReadonlyMap<string, string>;

export interface Publication extends Archive {
  isBase: boolean;
}

/** What one publisher does in one phase. */
export interface Edition {
  source: string;
  /** Empty for a source that has no archives. */
  archives: Publication[];
  /** All that a reader should find afterwards. It owes nothing to Moisson's code. */
  offer: Offer;
}

export interface Turn extends Edition {
  /** The same phase of another story, with the same names and ids: what a publisher serves by mistake. */
  mistaken: Edition;
  mistakenBase: Publication | undefined;
}

type DilaKey = (typeof DILA_SOURCES)[number];

export const isDila = (source: string): source is DilaKey => DILA_SOURCES.some((key) => key === source);

const stampFor = (source: DilaKey, day: number): string =>
  stampOf(new Date(Date.UTC(2026, 0, day, DILA_SOURCES.indexOf(source))));

const offerOf = (texts: Iterable<[number, string]>): Offer =>
  new Map([...texts].map(([serial, text]) => [fictitiousId("", serial), text]));

/** Made-up texts that come, change and go. */
class Texts {
  readonly bySerial = new Map<number, string>();
  day = 0;
  private lastSerial = 0;

  constructor(
    private readonly source: string,
    private readonly random: Random,
    private readonly firstSize: number,
  ) {}

  /** Returns the serials that a diff would name. */
  nextDay(): { sent: number[]; deleted: number[] } {
    const { random, bySerial } = this;
    const serials = (): number[] => [...bySerial.keys()];
    this.day++;
    const deleted = random.some(serials(), 4);
    for (const serial of deleted) bySerial.delete(serial);
    // The oldest records change again and again, so that replaying an old diff would show.
    const changed = [...new Set([...serials().slice(0, 3), ...random.some(serials(), 8)])];
    const resent = random.some(
      serials().filter((serial) => !changed.includes(serial)),
      3,
    );
    const added = Array.from({ length: bySerial.size === 0 ? this.firstSize : 6 }, () => ++this.lastSerial);
    for (const serial of [...changed, ...added])
      bySerial.set(serial, `${this.source}, day ${this.day}, draw ${random.below(1e9)}`);
    return { sent: [...changed, ...resent, ...added], deleted };
  }
}

function legiStory(random: Random): Edition[] {
  const history = new LegiHistory(random);
  let day = 0;
  return PHASES.map((phase) => {
    const archives = phase.map((kind) => {
      const stamp = stampFor("legi", ++day);
      // A base also holds changes that no diff carried.
      const diff = history.nextDiff(stamp);
      return { ...(kind === "base" ? history.base(stamp) : diff), isBase: kind === "base" };
    });
    return { source: "legi", archives, offer: offerOf(history.wordings()) };
  });
}

function caseLawStory(source: Fund & DilaKey, random: Random): Edition[] {
  const texts = new Texts(source, random, BASE_SIZE);
  const member = (serial: number): ReturnType<typeof decisionFile> => {
    const text = texts.bySerial.get(serial);
    return decisionFile(source, serial, { text, cites: [`Article ${text}`, "Article 1"] });
  };
  return PHASES.map((phase) => {
    const archives = phase.map((kind) => {
      const { sent, deleted } = texts.nextDay();
      const [stamp, paths] = [stampFor(source, texts.day), deleted.map((serial) => member(serial).path)];
      return kind === "base"
        ? { ...baseArchive(source, stamp, [...texts.bySerial.keys()].map(member)), isBase: true }
        : { ...diffArchive(source, stamp, sent.map(member), paths), isBase: false };
    });
    return { source, archives, offer: offerOf(texts.bySerial) };
  });
}

function storyOf(source: string, name: string): Edition[] {
  const random = new Random(`${name} ${source}`);
  if (isDila(source)) return source === "legi" ? legiStory(random) : caseLawStory(source, random);
  const texts = new Texts(source, random, WHOLE_SIZE);
  return PHASES.map(() => {
    texts.nextDay();
    return { source, archives: [], offer: offerOf(texts.bySerial) };
  });
}

/** The first scenario has every source. The others take turns, since each source costs time in every seed. */
export function sourcesOf(variant: number): string[] {
  if (variant === 0) return [...DILA_SOURCES, ...WHOLE_SOURCES];
  const archived = variant % 2 === 0 ? ["cass", "inca"] : ["legi"];
  return [WATCHED_SOURCE, ...archived, ...WHOLE_SOURCES.filter((_, place) => place === variant % WHOLE_SOURCES.length)];
}

/** What each publisher does in each phase. */
export function scenarioFor(variant: number): Turn[][] {
  const stories = sourcesOf(variant).map((source) => {
    const mistakes = storyOf(source, `mistakes ${variant}`);
    return storyOf(source, `scenario ${variant}`).map(
      (edition, phase): Turn => ({
        ...edition,
        mistaken: mistakes[phase] as Edition,
        mistakenBase: mistakes[0]?.archives[0],
      }),
    );
  });
  return PHASES.map((_, phase) => stories.flatMap((story) => story[phase] ?? []));
}
