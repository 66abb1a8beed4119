import { expect, test } from "vitest";
import { zipOf } from "../support/legislation.ts";
import { linesOf, readOffice } from "../support/office.ts";

const level = (name, depth, format, more = "") =>
  `<text:${name} text:level="${depth}" style:num-format="${format}" ${more}/>`;
const NUMBER = "list-level-style-number";
const STYLES = `<office:styles>
<text:outline-style style:name="Outline">${level("outline-level-style", 1, "I", 'style:num-prefix="Titre "')}${level("outline-level-style", 2, "1", 'text:display-levels="2"')}</text:outline-style>
<text:list-style style:name="N">${level(NUMBER, 1, "1", 'style:num-prefix="Article " style:num-suffix=" -"')}${level(NUMBER, 2, "a", 'loext:num-list-format="%1%-%2%)"')}</text:list-style>
<text:list-style style:name="B"><text:list-level-style-bullet text:level="1"/>${level(NUMBER, 2, "i", 'text:start-value="3"')}</text:list-style>
<style:style style:name="Sans" style:family="paragraph" style:list-style-name=""/>
<style:style style:name="Avec" style:family="paragraph" style:list-style-name="N"/>
<style:style style:name="Fils" style:family="paragraph" style:parent-style-name="Avec"/>
</office:styles>`;
const file = (body, pages = "") =>
  zipOf({
    "content.xml": `<office:document-content><office:body><office:text>${body}</office:text></office:body></office:document-content>`,
    "styles.xml": `<office:document-styles>${STYLES}<office:master-styles>${pages}</office:master-styles></office:document-styles>`,
  });

const X = "<text:p>x</text:p>";
const item = (inner = X, more = "") => `<text:list-item ${more}>${inner}</text:list-item>`;
const list = (more, ...items) => `<text:list ${more}>${items.join("")}</text:list>`;
const articles = (more, ...items) => list(`text:style-name="N" ${more}`, ...items);
const heading = (depth, more = "") => `<text:h text:outline-level="${depth}" ${more}>x</text:h>`;

test.each([
  [
    "nested lists",
    articles("", item(X + list("", item(), item())), item()),
    "Article 1 - x | 1-a) x | 1-b) x | Article 2 - x",
  ],
  ["a new list", articles("", item()) + articles("", item()), "Article 1 - x | Article 1 - x"],
  [
    "a list that goes on at a lower level",
    articles("", item()) + X + articles('text:continue-numbering="true"', item(list("", item())), item()),
    "Article 1 - x | x | 1-a) x | Article 2 - x",
  ],
  [
    "a list that goes on from a named one",
    articles('xml:id="a"', item(X, 'text:start-value="5"')) +
      articles("", item()) +
      articles('text:continue-list="a"', item()),
    "Article 5 - x | Article 1 - x | Article 6 - x",
  ],
  ["a list's header", articles("", `<text:list-header>${X}</text:list-header>`, item(X + X)), "x | Article 1 - x | x"],
  ["a list named by a style", list("", item('<text:p text:style-name="Fils">x</text:p>')), "Article 1 - x"],
  [
    "numbered paragraphs",
    `<text:numbered-paragraph text:list-id="a" text:style-name="N">${X}</text:numbered-paragraph>`.repeat(2),
    "Article 1 - x | Article 2 - x",
  ],
  [
    "headings",
    heading(1) + heading(2) + heading(1, 'text:style-name="Sans"') + list("", item(heading(1))) + heading(2),
    "Titre I x | I.1 x | x | Titre II x | II.1 x",
  ],
  ["a saved number", "<text:h><text:number>4.</text:number>x</text:h>", "4. x"],
  ["bullets", list('text:style-name="B"', item(X + list("", item()))), "<ul><li><p>x | iii x</p></li></ul>"],
  ["a field", "<text:p>vaut <text:user-field-get>deux ans</text:user-field-get></text:p>", "vaut deux ans"],
  ["a text box", `<text:p>a<draw:frame><draw:text-box>${X}</draw:text-box></draw:frame>b</text:p>`, "ab | x"],
  [
    "a note",
    `<text:p>a<text:note><text:note-citation>1</text:note-citation><text:note-body>${X}</text:note-body></text:note></text:p>`,
    "a<sup>[1]</sup></p><ol><li><p>x</p></li></ol>",
  ],
])("an .odt with %s is read", async (_name, body, expected) => {
  const { html, warnings } = await readOffice(file(body));
  expect([linesOf(html), warnings]).toEqual([expected, []]);
});

test.each([
  ["<draw:frame><draw:object/></draw:frame>", "", "an embedded object"],
  ["<draw:frame><draw:image/></draw:frame>", "", "picture_left_out"],
  [`<text:section text:display="none">${X}</text:section>`, "", "hidden"],
  ["", `<style:header>${X}</style:header>`, "page_header_left_out"],
])("what an .odt loses is reported: %s%s", async (body, pages, warning) => {
  expect(await readOffice(file(X + body, pages))).toEqual({
    html: "<p>x</p>",
    warnings: [expect.stringContaining(warning)],
  });
});
