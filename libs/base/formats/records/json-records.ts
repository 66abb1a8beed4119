import { z } from "zod";
import { DamagedFileError, PermanentError, RecordError } from "../../errors/errors.ts";
import { losesDigits, MAX_JSON_DEPTH, MAX_JSON_ITEM_BYTES, parseJson, readJsonObjects } from "../json.ts";
import type { Contents } from "../local-file.ts";
import { detectEncoding, readText } from "../text-file.ts";
import { isObject, type ReadingHints, type RecordItem } from "./items.ts";

const SAMPLE_CHARS = 4 * 2 ** 20;
const MAX_PATH_DEPTH = 5;
const USUAL_NAMES = /^(?:data|items|results?|records|rows|features|hits|entries|values?|content|objects|docs)$/i;
const Anything = z.unknown();

function recordOf(place: string, bytes: Buffer): RecordItem {
  const unreadable = (problem: string): RecordItem => ({
    type: "record",
    place,
    fields: { text: `${bytes}` },
    problem,
  });
  try {
    const fields = parseJson(bytes, Anything, { keepsDecimals: true });
    return isObject(fields) ? { type: "record", place, fields } : unreadable("it is not a JSON object");
  } catch (cause) {
    if (cause instanceof RecordError) return unreadable(cause.message);
    throw cause;
  }
}

async function* lineRecords(text: AsyncIterable<string>, name: string): AsyncGenerator<RecordItem[]> {
  let [rest, line] = ["", 0];
  const recordsIn = (lines: string[]): RecordItem[] =>
    lines.flatMap((each) => (++line && each.trim() ? recordOf(`line ${line}`, Buffer.from(each)) : []));
  for await (const piece of text) {
    const lines = piece.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    if (rest.length > MAX_JSON_ITEM_BYTES)
      throw new DamagedFileError(`${name}, line ${line + 1}: it is over ${MAX_JSON_ITEM_BYTES} bytes. Check the file.`);
    yield recordsIn(lines);
  }
  yield recordsIn([rest]);
}

async function* objectRecords(text: AsyncIterable<string>, name: string): AsyncGenerator<RecordItem[]> {
  async function* bytes(): AsyncGenerator<Buffer> {
    for await (const piece of text) yield Buffer.from(piece);
  }
  let count = 0;
  for await (const object of readJsonObjects(bytes(), name)) yield [recordOf(`record ${++count}`, object)];
}

/** The items of the list at `path`, out of a document of any size. */
async function* nestedRecords(text: AsyncIterable<string>, name: string, path: string): AsyncGenerator<RecordItem[]> {
  const { Tokenizer, TokenParser, TokenType } = await import("@streamparser/json");
  class ExactTokenizer extends Tokenizer {
    protected override parseNumber(written: string): number {
      return (losesDigits(written) ? written : Number(written)) as number;
    }
  }
  const [tokenizer, parser] = [new ExactTokenizer(), new TokenParser({ paths: [`$.${path}.*`], keepStack: false })];
  const items: RecordItem[] = [];
  const [lastKey, depthOfList] = [path.split(".").at(-1), path.split(".").length];
  let [count, depth, chars, hasList] = [0, 0, 0, false];
  tokenizer.onToken = (found) => {
    const { token, value } = found;
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) depth++;
    else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth--;
    if (depth > MAX_JSON_DEPTH) throw new RecordError(`values are nested more than ${MAX_JSON_DEPTH} deep`);
    hasList ||= depth === depthOfList && value === lastKey;
    parser.write(found);
  };
  parser.onValue = ({ value }) => {
    const place = `record ${++count}`;
    const problem = isObject(value) ? undefined : "it is not a JSON object";
    items.push({ type: "record", place, fields: isObject(value) ? value : { value }, problem });
    chars = 0;
  };
  function attempt(step: () => void): RecordItem[] {
    try {
      step();
      if (chars > MAX_JSON_ITEM_BYTES) throw new RecordError(`a value is over ${MAX_JSON_ITEM_BYTES} bytes`);
      return items.splice(0);
    } catch (cause) {
      // The library's message quotes the text, which may name someone.
      const problem = cause instanceof RecordError ? cause.message : "it is not valid JSON, or stops short";
      throw new DamagedFileError(`${name}, after ${count} records: ${problem}. Mend it or get a whole copy.`);
    }
  }
  for await (const piece of text) {
    chars += piece.length;
    yield attempt(() => tokenizer.write(piece));
  }
  yield attempt(() => void (parser.isEnded || parser.end()));
  if (!hasList)
    throw new PermanentError(`${name} has nothing at "${path}". Check the file, or mend \`records\` in the source.`);
}

/** The path to the list of objects that weighs most in a reply or a file. Empty for the value itself. */
export function findRecordsPath(value: unknown): string | undefined {
  const lists: { path: string; weight: number }[] = [];
  function visit(each: unknown, steps: string[]): void {
    const isUsual = USUAL_NAMES.test(steps.at(-1) ?? "data");
    if (Array.isArray(each) && (each.length > 0 ? each.some(isObject) : isUsual))
      lists.push({ path: steps.join("."), weight: JSON.stringify(each).length * (isUsual ? 4 : 1) });
    else if (isObject(each) && steps.length < MAX_PATH_DEPTH)
      for (const [key, inner] of Object.entries(each)) if (!/[.*]/.test(key)) visit(inner, [...steps, key]);
  }
  visit(value, []);
  return lists.sort((a, b) => b.weight - a.weight)[0]?.path;
}

/** As much of a document as its start shows. */
async function valueAtStart(sample: string): Promise<unknown> {
  const { JSONParser } = await import("@streamparser/json");
  const parser = new JSONParser();
  let root: unknown;
  parser.onValue = ({ value, parent, stack }) => {
    root ??= stack.length === 0 ? value : (stack[1]?.value ?? parent);
  };
  // The reading that follows reports a fault, with its place.
  parser.onError = () => {};
  parser.write(sample);
  return root;
}

async function sampleOf(text: AsyncIterable<string>): Promise<string> {
  let sample = "";
  for await (const piece of text) {
    sample += piece;
    if (sample.length > SAMPLE_CHARS) break;
  }
  return sample.trimStart();
}

/** A list of objects, one object on each line, or a list somewhere inside an object. */
export async function* jsonRecords(file: Contents, hints: ReadingHints): AsyncGenerator<RecordItem[]> {
  const encoding = await detectEncoding(file, hints.encoding);
  const sample = await sampleOf(readText({ ...file, onProgress: undefined }, encoding));
  const lines = sample.split("\n", 20).filter((line) => line.trim() !== "");
  const wholeLines = lines.filter((line) => line.startsWith("{") && line.trimEnd().endsWith("}")).length;
  const isLines = sample.startsWith("{") && lines.length > 1 && wholeLines >= lines.length / 2;
  const mayBeNested =
    !hints.isExpected && !isLines && sample.startsWith("{") && !/\.(?:jsonl|ndjson)\b/i.test(file.name);
  const records = hints.records ?? (mayBeNested ? findRecordsPath(await valueAtStart(sample)) : undefined);
  const summary = records ? `JSON, records at ${records}` : isLines ? "JSON lines" : "JSON";
  yield [{ type: "layout", layout: { summary, records } }];
  const text = readText(file, encoding);
  yield* records ? nestedRecords(text, file.name, records) : (isLines ? lineRecords : objectRecords)(text, file.name);
}
