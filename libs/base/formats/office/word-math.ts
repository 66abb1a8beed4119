import { childElements, find, findAll, rawTextOf, type XmlElement } from "../xml.ts";
import type { OfficeReading } from "./reading.ts";

/** Elements whose parts read rightly one after another. */
const IN_ORDER = /^m:(?:oMath|oMathPara|r|e|num|den|sub|sup|deg|func|fName|box|borderBox)$|^w:/;

const grouped = (text: string): string => (text.length < 30 && /^[\p{L}\d.,]*$/u.test(text) ? text : `(${text})`);

/** An equation on one line, such as `1/2×(B-5%C)`. */
export function equationText(element: XmlElement, reading: OfficeReading): string {
  const read = (inner: XmlElement): string => equationText(inner, reading);
  const part = (name: string): string => findAll(element, name).map(read).join("");
  const script = (sign: string, text: string): string => text && sign + grouped(text);
  const scripts = (): string => script("_", part("m:sub")) + script("^", part("m:sup"));
  const setting = (path: string, usual: string): string =>
    find(element, path)?.attributes["m:val"]?.slice(0, 2) ?? usual;
  const { name } = element;
  if (name.endsWith("Pr") || name === "w:del" || name === "w:moveFrom") return "";
  switch (name) {
    case "m:t":
    case "w:t":
      return rawTextOf(element);
    case "m:f":
      return `${grouped(part("m:num"))}/${grouped(part("m:den"))}`;
    case "m:d": {
      const inside = findAll(element, "m:e").map(read).join(setting("m:dPr/m:sepChr", "|"));
      return setting("m:dPr/m:begChr", "(") + inside + setting("m:dPr/m:endChr", ")");
    }
    case "m:sSub":
    case "m:sSup":
    case "m:sSubSup":
      return part("m:e") + scripts();
    case "m:rad":
      return `${part("m:deg")}√${grouped(part("m:e"))}`;
    case "m:nary":
      return `${setting("m:naryPr/m:chr", "∫")}${scripts()} ${part("m:e")}`;
    default:
      if (!IN_ORDER.test(name)) reading.leaveOut("the layout of an equation");
      return childElements(element)
        .map(read)
        .join(IN_ORDER.test(name) ? "" : " ");
  }
}
