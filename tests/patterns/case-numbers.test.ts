import { expect, test } from "vitest";
import { france } from "../../libs/packs/fr/law/jurisdiction.ts";

const referencesIn = (text) => france.citationsIn(text, { date: null, tags: {} }).map(({ reference }) => reference);

test.each(["-", "/", "- ", "-/", ".-"])("a rule of %j beside a case number changes nothing", (mark) => {
  const rule = mark.repeat(90);
  const cited = ["Cour de cassation, n° 12-12.345"];
  expect(referencesIn(`pourvoi n° 12-12.345${rule}`)).toEqual(cited);
  expect(referencesIn(`pourvoi n° 12-12.345${rule} ! du 3 mai 2018`)).toEqual(cited);
  expect(referencesIn(`3 mai 2018, n° ${rule} ! pourvoi 12-12.345`)).toEqual(cited);
});

test.each([", ", " et ", " - ", "/", ", n° "])("numbers joined by %j share the day before or after them", (joiner) => {
  const numbers = ["12-12.345", "12-12.346", "12-12.347"];
  const cited = numbers.map((number) => `Cour de cassation, 03/05/2018, n° ${number}`);
  expect(referencesIn(`Soc., 3 mai 2018, pourvois n° ${numbers.join(joiner)}`)).toEqual(cited);
  expect(referencesIn(`pourvois n° ${numbers.join(joiner.replace("n° ", ""))} du 3 mai 2018`)).toEqual(cited);
});

test("a day reaches over ten other numbers, and no further", () => {
  const numbers = Array.from({ length: 12 }, (_, index) => `12-12.${300 + index}`);
  expect(referencesIn(`3 mai 2018, n° ${numbers.join(", ")}`).slice(-2)).toEqual([
    "Cour de cassation, 03/05/2018, n° 12-12.310",
    "Cour de cassation, n° 12-12.311",
  ]);
});
