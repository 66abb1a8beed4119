import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { relative } from "node:path";
import { expect, test } from "vitest";
import { patternsComposedBy } from "../../scripts/patterns/composed.mjs";
import { findingsAbout } from "../../scripts/patterns/findings.mjs";
import { faultOf } from "../../scripts/patterns/judge.mjs";
import { patternsWrittenIn } from "../../scripts/patterns/written.mjs";
import { scratchFolder } from "../support/basics.ts";

test.each([
  ["nested repeats", /^(a+)+$/, "exponential"],
  ["a repeat that is tried from every place", /\s*x/, "polynomial"],
  ["a repeat before the end", /x+$/, "polynomial"],
  ["a repeat before a lookahead", /\s*(?=x)/, "polynomial"],
  ["a repeat of a Unicode property", /\p{L}+!/u, "polynomial"],
  ["a count that bounds nothing", /x{1,50000}$/, "polynomial"],
  ["a global pattern whose every match looks to the end", /a[^b]*b|a/g, "polynomial"],
  ["a sticky pattern with no bound", /\d+x/y, "sticky"],
  ["a counted group that can be cut up in many ways", /^(?: ?[,-] ?[\d.-]{1,12}){0,10} du/, "multiplies the ways"],
  ["the same inside a lookbehind", /(?<=n(?:[\d-]{5,12}-){0,10})x/, "multiplies the ways"],
])("the check refuses %s", async (_name, pattern, fault) => {
  expect(await faultOf(pattern)).toContain(fault);
});

test.each([/^\s*x/, /\s+/g, /\s{0,9}x$/, /^(?:,\d{1,12}){0,10}$/, /^0+(?=\d)/])("it passes %s", async (pattern) => {
  expect(await faultOf(pattern)).toBeUndefined();
});

test("no verdict is no pass", async () => {
  expect(await faultOf({ source: String.raw`[\w--\d]+$`, flags: "v" })).toContain("no verdict");
});

async function findingsIn(code, exemptionsOf = () => []) {
  const path = `${scratchFolder()}/module.cjs`;
  writeFileSync(path, code);
  const file = relative(".", path);
  const composed = await patternsComposedBy(() => createRequire(import.meta.url)(path));
  return (await findingsAbout({ ...patternsWrittenIn(file), composed }, exemptionsOf(file))).findings;
}

test("literals and composed patterns are both judged, and a site that never ran is a finding", async () => {
  const code = [
    "const literal = /a+$/;",
    'const composed = new RegExp("b+" + "$");',
    'const sound = new RegExp("^c+" + "$");',
    "const unseen = (word) => new RegExp(word);",
    'const implied = (text) => text.match("d+$");',
    "const separated = (text) => text.split(/e[^f]*f|e/);",
  ];
  expect(await findingsIn(code.join("\n"))).toEqual([
    expect.stringContaining("/a+$/\n  is not shown to be linear"),
    expect.stringContaining("/e[^f]*f|e/g\n  is not shown to be linear"),
    expect.stringContaining("/b+$/\n  is not shown to be linear"),
    expect.stringContaining("new RegExp(word)\n  was never seen"),
    expect.stringContaining('text.match("d+$")\n  was never seen'),
  ]);
});

test("an exemption covers the one pattern that it names, and only while it is needed", async () => {
  const exemptionsOf = (file) => ["/a+$/", "/^c/"].map((pattern) => ({ file, pattern, reason: "not outside text" }));
  expect(await findingsIn("[/a+$/, /b+$/, /^c/];", exemptionsOf)).toEqual([
    expect.stringContaining("/b+$/\n  is not shown to be linear"),
    expect.stringContaining("/^c/\n  needs no exemption"),
  ]);
});
