// Each fast path beside the plain way of doing the same, on real files and on seeded random ones.
import fc from "fast-check";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { csvRows } from "../../libs/base/formats/csv-rows.ts";
import { cleanHtml, plainTextOf } from "../../libs/base/formats/html.ts";
import { readTar } from "../../libs/base/formats/tar.ts";
import { decodeXml, find, parseXml } from "../../libs/base/formats/xml.ts";
import { possibleTriggers, TRIGGER } from "../../libs/packs/fr/law/citations/mentions.ts";
import { tidy } from "../../libs/packs/fr/law/citations/patterns.ts";
import { ABBREVIATION_PATTERN } from "../../libs/packs/fr/law/names/codes.ts";
import { collect, hasSamples } from "../support/basics.ts";
import { sampleFiles } from "../support/samples.ts";

function plainTree(bytes) {
  const [open, parser] = [[{ children: [] }], new SaxesParser()];
  for (const event of ["text", "cdata"]) parser.on(event, (text) => open.at(-1).children.push(text));
  parser.on("opentag", ({ name, attributes }) => {
    open.at(-1).children.push({ name, attributes, children: [] });
    open.push(open.at(-1).children.at(-1));
  });
  parser.on("closetag", () => open.pop());
  parser.write(decodeXml(bytes)).close();
  return open[0].children.find((child) => child.name);
}

function outcome(read, bytes) {
  try {
    return JSON.stringify(read(bytes));
  } catch (error) {
    return error.message.replace(/^malformed XML at line (\d+), column (\d+)/, "$1:$2");
  }
}

const plainTidy = (text) =>
  text
    .normalize()
    .replace(/\s+/g, " ")
    .replace(/[\u2010-\u2013]/g, "-")
    .replace(/[’‘`ʼ]/g, "'");

/** A break in capitals is cleaned with no short cut. */
const withSlowBreaks = (node) =>
  typeof node === "string"
    ? node
    : { ...node, name: node.name.replace(/^br$/, "BR"), children: node.children.map(withSlowBreaks) };

const EVERYWHERE = new RegExp(`(?=${TRIGGER.source})`, "gi");
function missedTriggers(text) {
  const found = new Set(possibleTriggers(text));
  return [...text.matchAll(EVERYWHERE)].filter(({ index }) => !found.has(index)).map(({ index }) => text.slice(index));
}

const textOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((all) => all.join(""));
const holds = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 19, numRuns: 3_000 });
const PROSE = "une phrase assez longue pour que le lecteur la prenne lui-même, sans détour";
const SOUND = [PROSE, PROSE, " ", "\n", "\t", "\r\n", "<br/>", '<br clear="none"/>', "&amp;", "]", ">", "😀", "\x85"];
const NESTED = [`<p>${PROSE}</p>`, `<p> ${PROSE}<br/> </p>`, "<p> </p>", "<div> a </div>", `<!-- >${PROSE}<br/> -->`];

test("XML gives the parser's own tree, or its own error", () => {
  const faulty = ["<p>", "</p>", "]]>", "\x01", "&x;", "<![CDATA[", '<b c=">', '"/>', "</a>", "\uffff"];
  for (const pieces of [
    [...SOUND, ...NESTED],
    [...SOUND, ...SOUND, ...NESTED, ...faulty],
  ])
    holds(textOf(...pieces), (inner) => {
      const bytes = Buffer.from(`<a>${inner}</a>`);
      expect(outcome(parseXml, bytes)).toBe(outcome(plainTree, bytes));
    });
});

test("white space is dropped beside a break, as it would be in the end", () => {
  holds(textOf(...SOUND, ...NESTED), (inner) => {
    const tree = parseXml(Buffer.from(`<a>${inner}</a>`));
    expect(cleanHtml(tree)).toBe(cleanHtml(withSlowBreaks(tree)));
  });
});

test("a text is tidied alike whatever its characters", () => {
  for (let code = 0; code < 2 ** 16; code += 64) {
    const texts = Array.from({ length: 64 }, (_, step) => `e${String.fromCharCode(code + step)}  a`);
    expect(texts.map(tidy)).toEqual(texts.map(plainTidy));
  }
});

test("no place where a text may be named is passed over", () => {
  const words = [...TRIGGER.source.matchAll(/[a-zA-Z][a-zA-Z[\]éèê]+/g)].flatMap(([word]) =>
    ["$1", "$2"].map((kept) => word.replace(/\[(.)(.)\]/g, kept)),
  );
  const abbreviations = ABBREVIATION_PATTERN.replaceAll("(?:\\. ?| )", ". ")
    .replace(/\[(.).\]/g, "$1")
    .replaceAll("\\.?", ".")
    .split("|");
  const spellings = [...words, ...abbreviations, "CEDH", "CESDH", "TUE", "TFUE", "Conv. EDH"].flatMap((word) => [
    word,
    word.toUpperCase(),
    word.replaceAll(".", ""),
    word.replaceAll(". ", "."),
  ]);
  const text = spellings.map((word, place) => `${word} ${' é«"(»'[place % 6]}`).join("");
  expect([...text.matchAll(EVERYWHERE)].length).toBeGreaterThan(300);
  expect(missedTriggers(text)).toEqual([]);
});

describe.skipIf(!hasSamples)("on real files", () => {
  test.each(["capp", "cass", "legi"])("%s", async (key) => {
    const members = await Promise.all(sampleFiles(key, /\.tar\.gz$/).map((file) => collect(readTar(file))));
    const files = members.flat().filter(({ path, bytes }) => path.endsWith(".xml") && bytes.length > 0);
    expect(files.length).toBeGreaterThan(10);
    for (const { path, bytes } of files) {
      expect(outcome(parseXml, bytes) === outcome(plainTree, bytes), path).toBe(true);
      const tree = parseXml(bytes);
      const body = find(tree, "TEXTE/BLOC_TEXTUEL/CONTENU") ?? tree;
      const text = plainTextOf(cleanHtml(body) ?? "");
      const isSame = cleanHtml(body) === cleanHtml(withSlowBreaks(body)) && tidy(text) === plainTidy(text);
      expect([isSame, missedTriggers(tidy(text)).length], path).toEqual([true, 0]);
    }
  });
});

test("plain lines of CSV are cut as csv-parse cuts them, wherever the text is cut into pieces", async () => {
  const bits = ["a", "é", "1", ",", ",", ";", "\t", '"', '""', '"b,c"', " ", "\u00a0", "\n", "\n", "\r\n", "\r", "\0"];
  const outcome = (pieces, delimiter) =>
    collect(csvRows(() => pieces, { delimiter, offset: 0, linesAbove: 0 }, "a.csv")).then(
      (groups) => groups.flat(),
      ({ message }) => message,
    );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...bits)),
      fc.nat(12),
      fc.constantFrom(",", "\t"),
      async (parts, cut, delimiter) => {
        // A first line with a quoted line break leaves all the rest to csv-parse.
        const [text, odd] = [parts.join(""), '"x\ny"\n'];
        const plain = await outcome(["x\ny\n", text.slice(0, cut), text.slice(cut)], delimiter);
        const usual = await outcome([odd + text], delimiter);
        expect(typeof plain === "string" ? plain : plain.slice(2)).toEqual(
          typeof usual === "string" ? usual : usual.slice(1),
        );
      },
    ),
    { seed: 20, numRuns: 3_000 },
  );
});
