const SYLLABLES = "con tra ré gle ment di spo si tion ap pli ca ble au to ri té ser vi ce pu dé cla per son ne".split(
  " ",
);
const ENDINGS = ["", "", "", "s", "e", "es", "ée"];
const SMALL_WORDS = "de de de la la le les des du à que et en par pour dans un une qui au sur a est pas ne ce il".split(
  " ",
);
const VOCABULARY = 30_000;
const MAX_REMEMBERED = 5_000;
const REPEATS = 0.41;

let state = 1;
/** Makes what follows the same in every run. */
export function seed(value: number): void {
  startText();
  state = (Math.imul(value, 0x9e3779b1) >>> 1) % 2_147_483_646 || 1;
}

/** Park and Miller's generator. */
export function draw(): number {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}

/** From 1 to `bound`, by Zipf's law: the second is half as frequent as the first. */
export const zipf = (bound: number): number => Math.min(bound, Math.floor((bound + 1) ** draw()));
export const pick = <T>(items: readonly T[]): T => items[Math.floor(draw() * items.length)] as T;

/** The word of that rank in frequency. */
export function wordOf(rank: number): string {
  let spelling = "";
  for (let rest = rank + 60; rest > 0; rest = Math.floor(rest / SYLLABLES.length))
    spelling += SYLLABLES[rest % SYLLABLES.length];
  return spelling;
}

const KNOWN = Array.from({ length: VOCABULARY + 1 }, (_, rank) => wordOf(rank));

let used: string[] = [];
/** A text comes back to its own words. */
export function startText(): void {
  used = [];
}

/**
 * Four words in ten are stop words, and others come inflected, elided or before a comma. One in a hundred is new.
 * 2,200 words then have about 500 different terms, as real rulings of that length do.
 */
function word(): string {
  const chance = draw();
  if (chance < 0.01) return wordOf(Math.floor(draw() * 1e9));
  if (chance < 0.42) return pick(SMALL_WORDS);
  const inflected = used.length > 30 && draw() < REPEATS ? pick(used) : KNOWN[zipf(VOCABULARY)] + pick(ENDINGS);
  if (used.push(inflected) > MAX_REMEMBERED) startText();
  return chance < 0.49 ? `l'${inflected}` : chance < 0.58 ? `${inflected},` : inflected;
}

export function words(count: number): string {
  return Array.from({ length: count }, word).join(" ");
}
