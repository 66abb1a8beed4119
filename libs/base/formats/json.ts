import type { z } from "zod";
import { DamagedFileError, RecordError } from "../errors/errors.ts";
import { describeIssues } from "../errors/message.ts";
import { isHtmlPage, refuseHtmlPage } from "./html-page.ts";
import { decodeText, markedEncoding } from "./text.ts";
import { watchedJson } from "./watched-json.ts";

export const MAX_JSON_ITEM_BYTES = 32 * 2 ** 20;
export const MAX_JSON_DEPTH = 100;

const [QUOTE, BACKSLASH, OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = Buffer.from('"\\{}[]');
const TOO_DEEP = `values are nested more than ${MAX_JSON_DEPTH} deep`;

function closingQuote(text: string, opening: number): number {
  for (let index = text.indexOf('"', opening + 1); index >= 0; index = text.indexOf('"', index + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(index - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return index;
  }
  return text.length;
}

const [MINUS, ZERO, NINE] = [45, 48, 57];
const NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const AFTER_NUMBER = /[^-+.\deE]/g;
/** A double holds any 15 digits. */
const SAFE_CHARS = 15;

/** Whether reading a number of JSON into a double would lose digits. */
export function losesDigits(written: string): boolean {
  if (written.length <= SAFE_CHARS && !/e.?\d{3}/i.test(written)) return false;
  if (/^-?\d+$/.test(written)) return !Number.isSafeInteger(Number(written));
  const digitsOf = (text: string): string => text.replace(/e.*|\D/gi, "").replace(/^0+|(?<=[1-9])0+$/g, "");
  return digitsOf(written) !== digitsOf(String(Number(written)));
}

/**
 * `JSON.parse`, once the nesting is known to be within the limit: whatever walks the value next is recursive. A whole
 * number that a double would round is given as its digits, in a string. With `keepsDecimals`, so is any other.
 */
export function parseJsonText(
  text: string,
  reviver?: (key: string, value: unknown) => unknown,
  keepsDecimals = false,
): unknown {
  let [exact, copied] = ["", 0];
  for (let [index, depth] = [0, 0]; index < text.length; index++) {
    const char = text.charCodeAt(index);
    if (char === QUOTE) index = closingQuote(text, index);
    else if (char === CLOSE_OBJECT || char === CLOSE_ARRAY) depth--;
    else if ((char === OPEN_OBJECT || char === OPEN_ARRAY) && ++depth > MAX_JSON_DEPTH)
      throw new RecordError(`its ${TOO_DEEP}`);
    else if (char === MINUS || (char >= ZERO && char <= NINE)) {
      AFTER_NUMBER.lastIndex = index;
      const end = AFTER_NUMBER.test(text) ? AFTER_NUMBER.lastIndex - 1 : text.length;
      const written = keepsDecimals || end - index > SAFE_CHARS ? text.slice(index, end) : "";
      if (NUMBER.test(written) && losesDigits(written) && (keepsDecimals || !/[.e]/i.test(written)))
        [exact, copied] = [`${exact}${text.slice(copied, index)}"${written}"`, end];
      index = end - 1;
    }
  }
  return JSON.parse(copied > 0 ? exact + text.slice(copied) : text, reviver);
}

/** A JSON value of the expected shape. It may start with a byte-order mark. */
export function parseJson<T>(bytes: Buffer, schema: z.ZodType<T>, { keepsDecimals = false } = {}): T {
  let value: unknown;
  try {
    value = parseJsonText(decodeText(bytes, markedEncoding(bytes) ?? "utf-8"), undefined, keepsDecimals);
  } catch (cause) {
    if (isHtmlPage(bytes)) throw new RecordError("it is an HTML page, not JSON");
    // JSON.parse quotes the text around the fault, which may name someone.
    throw cause instanceof SyntaxError
      ? new RecordError(`it is not valid JSON${/ at position \d+/.exec(cause.message)?.[0] ?? ""}`)
      : cause;
  }
  const result = schema.safeParse(value);
  if (!result.success) throw new RecordError(describeIssues(result.error));
  return watchedJson(bytes, value, result.data);
}

export const toJsonBytes = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));

const BETWEEN_ITEMS = new Set(Buffer.from(" \t\r\n,\ufeff"));

/** Finds where each object ends without parsing it, so that one bad object is a reject that keeps its own bytes. */
class ObjectSplitter {
  private depth = 0;
  private inString = false;
  private escaped = false;
  private inArray = false;
  private pieces: Buffer[] = [];
  private pendingBytes = 0;
  private count = 0;
  private hasBegun = false;

  constructor(private readonly name: string) {}

  private fail(problem: string): never {
    throw new DamagedFileError(
      `${this.name}, after ${this.count} objects: ${problem}. ` +
        "It should be a JSON array of objects in UTF-8; get a whole copy.",
    );
  }

  private readBetweenItems(byte: number): void {
    if (byte === OPEN_ARRAY && !this.hasBegun) this.inArray = this.hasBegun = true;
    else if (byte === CLOSE_ARRAY && this.inArray) this.inArray = false;
    else if (!BETWEEN_ITEMS.has(byte)) this.fail("something that is no object follows");
  }

  private keep(piece: Buffer): void {
    this.pieces.push(piece);
    this.pendingBytes += piece.length;
    if (this.pendingBytes > MAX_JSON_ITEM_BYTES) this.fail(`an object is over ${MAX_JSON_ITEM_BYTES} bytes`);
  }

  feed(chunk: Buffer): Buffer[] {
    if (!this.hasBegun) refuseHtmlPage(chunk, this.name, "a JSON file");
    const objects: Buffer[] = [];
    let start = 0;
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index] as number;
      if (this.inString) {
        if (this.escaped) this.escaped = false;
        else if (byte === BACKSLASH) this.escaped = true;
        else if (byte === QUOTE) this.inString = false;
      } else if (this.depth === 0 && byte !== OPEN_OBJECT) this.readBetweenItems(byte);
      else if (byte === QUOTE) this.inString = true;
      else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
        if (this.depth++ === 0) [start, this.hasBegun] = [index, true];
        if (this.depth > MAX_JSON_DEPTH) this.fail(TOO_DEEP);
      } else if ((byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) && --this.depth === 0) {
        this.keep(chunk.subarray(start, index + 1));
        objects.push(Buffer.concat(this.pieces.splice(0)));
        this.pendingBytes = 0;
        this.count++;
      }
    }
    if (this.depth > 0) this.keep(chunk.subarray(start));
    return objects;
  }

  end(): void {
    if (this.depth > 0 || this.inArray || !this.hasBegun) this.fail("it stops short");
  }
}

/** The bytes of each object in an array of any size, in JSON lines, or on its own. */
export async function* readJsonObjects(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  name: string,
): AsyncGenerator<Buffer> {
  const splitter = new ObjectSplitter(name);
  for await (const chunk of chunks) yield* splitter.feed(chunk);
  splitter.end();
}
