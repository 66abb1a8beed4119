const SYLLABLES = "con tra ré gle ment di spo si tion ap pli ca ble au to ri té ser vi ce pu dé cla per son ne".split(
  " ",
);

let state = 1;
/** Park and Miller's generator, so that every run writes the same file. */
export function draw(): number {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}

/** A few words are very common and most are rare, as in real text. One in a hundred is new. */
function word(): string {
  let rank = draw() < 0.01 ? Math.floor(draw() * 1e9) : Math.floor(30_000 ** draw());
  let spelling = "";
  for (; rank > 0; rank = Math.floor(rank / SYLLABLES.length)) spelling += SYLLABLES[rank % SYLLABLES.length];
  return spelling;
}

export function words(count: number): string {
  return Array.from({ length: count }, word).join(" ");
}
