import { RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";
import { check } from "recheck";

// recheck would take Java where it is installed. Its own binary starts sooner, and is the same on every machine.
if (process.arch === "x64" || process.platform === "darwin") process.env.RECHECK_BACKEND ??= "native";

/** A count over this bounds nothing in practice, so `{0,5000}` is judged as `*`. */
const MAX_COUNT = 300;
/** From this many turns, the readings of an ambiguous group multiply into a hang. */
const MANY_TURNS = 4;

// Steps are counted and time is not, so a busy machine gives the same verdict. The one timeout left is a failure.
const SETTINGS = {
  timeout: 90_000,
  attackTimeout: null,
  incubationTimeout: null,
  seedingTimeout: null,
  randomSeed: 1,
  maxAttackStringSize: 20_000,
  attackLimit: 20_000_000,
};

const parse = (source, flags) =>
  new RegExpParser().parsePattern(source, 0, source.length, {
    unicode: flags.includes("u"),
    unicodeSets: flags.includes("v"),
  });

/** The text of `node`, with each part for which `replacementOf` has an answer replaced. */
function rewrite(node, replacementOf) {
  const replacement = replacementOf(node);
  if (replacement !== undefined) return replacement;
  const children = node.type === "CharacterClass" ? [] : (node.alternatives ?? node.elements ?? [node.element ?? []]);
  let [text, position] = ["", node.start];
  for (const child of children.flat()) {
    text += node.raw.slice(position - node.start, child.start - node.start) + rewrite(child, replacementOf);
    position = child.end;
  }
  return text + node.raw.slice(position - node.start);
}

function withoutCountsOver(limit, node, replacementOf = () => undefined) {
  return rewrite(node, (part) => {
    if (part.type !== "Quantifier" || part.max <= limit || part.min === part.max) return replacementOf(part);
    const element = withoutCountsOver(limit, part.element, replacementOf);
    return `${element}${part.min > 0 ? "+" : "*"}${part.greedy ? "" : "?"}`;
  });
}

function repeatsIn(pattern) {
  const repeats = [];
  visitRegExpAST(pattern, { onQuantifierEnter: (repeat) => repeats.push(repeat) });
  return repeats;
}

async function ask(source, flags) {
  // The automaton is a proof, but takes minutes over Unicode's properties.
  // recheck itself turns to fuzzing for the rest.
  const checker = /\\p\{/i.test(source) ? "fuzz" : "auto";
  return check(source, flags, { ...SETTINGS, checker });
}

function faultIn(verdict) {
  if (verdict.status === "safe") return undefined;
  if (verdict.status === "unknown") return `recheck gave no verdict (${verdict.error.message ?? verdict.error.kind})`;
  return `its time is ${verdict.complexity.summary} on ${verdict.attack.pattern}`;
}

/** recheck passes any pattern whose repeats all have a count, even if ten turns can be read in a billion ways. */
async function ambiguityOf(repeat, flags) {
  // An assertion only rules readings out, so a group that is sound without its assertions is sound.
  const body = withoutCountsOver(MANY_TURNS, repeat.element, (part) => (part.type === "Assertion" ? "" : undefined));
  const verdict = await ask(`^${body}*\\uffff$`, flags);
  if (verdict.status === "unknown") return faultIn(verdict);
  return verdict.complexity.type === "exponential"
    ? `each turn of ${repeat.raw} multiplies the ways to read ${verdict.attack.pattern}`
    : undefined;
}

/** Why the pattern's time may outgrow its text, or undefined if it is linear. */
export async function faultOf({ source, flags }) {
  const pattern = parse(source, flags);
  const repeats = repeatsIn(pattern);
  const plainFlags = flags.replace(/[dgy]/g, "");
  for (const repeat of repeats) {
    const isCountedGroup = repeat.max >= MANY_TURNS && repeat.max <= MAX_COUNT && "alternatives" in repeat.element;
    const fault = isCountedGroup && (await ambiguityOf(repeat, plainFlags));
    if (fault) return fault;
  }
  const open = repeats.find(({ min, max }) => max > MAX_COUNT && min < max);
  if (!open) return undefined;
  if (flags.includes("y")) return `it is sticky, so it may be tried at every place, and ${open.raw} has no bound`;
  const judged = withoutCountsOver(MAX_COUNT, pattern);
  // recheck times one match. A global pattern goes on to the end of the text, as this loop does.
  return faultIn(await ask(flags.includes("g") ? `^(?:${judged}|[^])*$` : judged, plainFlags));
}
