import { childElements, find, type XmlElement } from "../xml.ts";
import { html, integerOf } from "./reading.ts";
import { switchAt, valueAt } from "./word-parts.ts";

/** Rows and cells may be wrapped, in content controls for one. */
function within(parent: XmlElement, name: string, found: XmlElement[] = []): XmlElement[] {
  for (const child of childElements(parent)) {
    if (child.name === name) found.push(child);
    else if (child.name !== "w:del" && child.name !== "w:moveFrom") within(child, name, found);
  }
  return found;
}

/** `readCell` adds a cell's content to an HTML element. */
export function tableOf(table: XmlElement, readCell: (cell: XmlElement, into: XmlElement) => void): XmlElement {
  const [head, body] = [html("thead"), html("tbody")];
  const aboveByColumn = new Map<number, XmlElement>();
  for (const row of within(table, "w:tr")) {
    if (find(row, "w:trPr/w:del")) continue;
    const isHead = body.children.length === 0 && switchAt(row, "w:trPr/w:tblHeader");
    const cells = html("tr");
    let column = integerOf(valueAt(row, "w:trPr/w:gridBefore")) ?? 0;
    if (column > 0) cells.children.push(html("td", [], column > 1 ? { colspan: String(column) } : {}));
    for (const cell of within(row, "w:tc")) {
      const width = integerOf(valueAt(cell, "w:tcPr/w:gridSpan")) ?? 1;
      const merge = find(cell, "w:tcPr/w:vMerge");
      const above = merge && merge.attributes["w:val"] !== "restart" ? aboveByColumn.get(column) : undefined;
      const target = above ?? html(isHead ? "th" : "td", [], width > 1 ? { colspan: String(width) } : {});
      if (above) above.attributes.rowspan = String(Number(above.attributes.rowspan ?? 1) + 1);
      else cells.children.push(target);
      readCell(cell, target);
      aboveByColumn.set(column, target);
      column += width;
    }
    (isHead ? head : body).children.push(cells);
  }
  return html("table", head.children.length > 0 ? [head, body] : body.children);
}
