import { SaxesParser } from "saxes";
import { DamagedFileError, RecordError } from "../../errors/errors.ts";
import { MAX_MEMBER_BYTES } from "../archive-limits.ts";
import type { XmlElement } from "../xml-element.ts";
import { MAX_XML_DEPTH, MAX_XML_ELEMENTS } from "../xml-tree.ts";

export interface Found {
  element: XmlElement;
  line: number;
}

interface Search {
  name: string;
  /** Given the names from the root down. What is inside a wanted element is not asked about. */
  isWanted(path: readonly string[]): boolean;
  /** For formats whose namespace prefixes are the writer's choice. */
  dropsPrefixes?: boolean;
}

/** The wanted elements of a document of any size, each as a tree, some at a time. No declared entity is expanded. */
export async function* elementsOf(text: AsyncIterable<string>, search: Search): AsyncGenerator<Found[]> {
  const [parser, found, path, open]: [SaxesParser, Found[], string[], XmlElement[]] = [new SaxesParser(), [], [], []];
  let [line, elements, chars] = [0, 0, 0];
  const addText = (piece: string): void => void open.at(-1)?.children.push(piece);
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name: written, attributes }) => {
    const name = search.dropsPrefixes ? written.slice(written.indexOf(":") + 1) : written;
    if (path.push(name) > MAX_XML_DEPTH) parser.fail(`elements are nested more than ${MAX_XML_DEPTH} deep.`);
    if (open.length === 0) [line, elements, chars] = [parser.line, 0, 0];
    if (open.length === 0 && !search.isWanted(path)) return;
    if (++elements > MAX_XML_ELEMENTS) parser.fail(`a record has more than ${MAX_XML_ELEMENTS} elements.`);
    const element: XmlElement = { name, attributes, children: [] };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => {
    path.pop();
    const element = open.pop();
    if (element && open.length === 0) found.push({ element, line });
  });
  parser.on("error", (error) => {
    throw new RecordError(error.message.replace(/^(\d+):(\d+)/, "line $1, column $2"));
  });
  try {
    let hasBegun = false;
    for await (const piece of text) {
      chars += piece.length;
      if (chars > MAX_MEMBER_BYTES) parser.fail(`a record is over ${MAX_MEMBER_BYTES} characters.`);
      parser.write(hasBegun ? piece : piece.trimStart());
      hasBegun ||= piece.trim() !== "";
      yield found.splice(0);
    }
    parser.close();
  } catch (cause) {
    if (!(cause instanceof RecordError)) throw cause;
    throw new DamagedFileError(`${search.name} is malformed XML at ${cause.message} Mend it or get a whole copy.`);
  }
}
