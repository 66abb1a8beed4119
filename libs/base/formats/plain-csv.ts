// csv-parse takes longer over a file than PostgreSQL takes to store it. Plain lines are therefore cut here, and from the
// first that is not plain the rest is left to csv-parse. `tests/formats/fast-paths.test.ts` holds the two equal.

const [QUOTE, SPACE, RETURN] = Buffer.from('" \r') as unknown as [number, number, number];
const LAST_ASCII = 127;
/** Well under the limits on a row, which are csv-parse's to enforce. */
const MAX_PLAIN_CHARS = 50_000;
/** Rows that are made together live together, and the collector copies all that is alive. */
const LINES_AT_ONCE = 128;

const opensWithSpace = (text: string, at: number): boolean =>
  (text.charCodeAt(at) <= SPACE || text.charCodeAt(at) > LAST_ASCII) && /\s|\x85/.test(text.charAt(at));

/** Undefined if a field starts with a space, has a stray quote, or goes on in the next line. */
function cellsOf(line: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  let quote = line.indexOf('"');
  for (let at = 0, end = 0; at <= line.length; at = end + 1) {
    if (at === quote) {
      end = line.indexOf('"', at + 1) + 1;
      let hasQuotes = false;
      for (; end > 0 && line.charCodeAt(end) === QUOTE; hasQuotes = true) end = line.indexOf('"', end + 1) + 1;
      if (end === 0 || (end < line.length && line[end] !== delimiter)) return undefined;
      const cell = line.slice(at + 1, end - 1);
      cells.push(hasQuotes ? cell.replaceAll('""', '"') : cell);
      quote = line.indexOf('"', end);
    } else {
      end = line.indexOf(delimiter, at);
      if (end < 0) end = line.length;
      if ((quote >= 0 && quote < end) || (at < end && opensWithSpace(line, at))) return undefined;
      cells.push(line.slice(at, end));
    }
  }
  return cells;
}

export interface PlainLines {
  lines: string[][];
  rest: string;
  /** False once the rest starts with a line that is not plain. */
  isPlain: boolean;
}

/** Some whole, plain lines from the start of the text. */
export function plainLines(text: string, delimiter: string): PlainLines {
  const lines: string[][] = [];
  let start = 0;
  for (let end = text.indexOf("\n"); end >= 0; start = end + 1, end = text.indexOf("\n", start)) {
    const line = text.slice(start, text.charCodeAt(end - 1) === RETURN ? end - 1 : end);
    const isOdd = line.length > MAX_PLAIN_CHARS || line.includes("\r") || line.includes("\0");
    const cells = isOdd ? undefined : cellsOf(line, delimiter);
    if (!cells) return { lines, rest: text.slice(start), isPlain: false };
    if (lines.push(cells) === LINES_AT_ONCE) return { lines, rest: text.slice(end + 1), isPlain: true };
  }
  return { lines, rest: text.slice(start), isPlain: text.length - start <= MAX_PLAIN_CHARS };
}
