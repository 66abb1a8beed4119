import { joinedCases } from "../../law/names/case-numbers.ts";
import { unpaddedDocket } from "../../law/rulings/dockets.ts";
import type { Decision } from "./decision.ts";

const figuresOf = (text: string): string => text.replace(/\D/g, "");

/** For joined appeals, `/scan` runs the numbers together: `20-10.0012010002`. No number at all comes as `-.`. */
export function numbersIn(field: string | null | undefined): string[] {
  return joinedCases(field).flatMap((number) => {
    const figures = figuresOf(number);
    if (!/^\d\d-\d\d\.\d{10}/.test(number) || figures.length % 7 !== 0) return number;
    return [...figures.matchAll(/(\d\d)(\d\d)(\d{3})/g)].map(([, year, head, tail]) => `${year}-${head}.${tail}`);
  });
}

/** The main one first. Old rulings of the courts of appeal come from DILA, with its padded dockets. */
export function numbersOf({ number, numbers }: Decision, body: string | undefined): string[] {
  const listed = (numbers ?? []).flatMap(numbersIn);
  const isRunTogether = figuresOf(number ?? "") === figuresOf(listed.join(""));
  return [...(isRunTogether ? [] : numbersIn(number)), ...listed].flatMap((published) => [
    unpaddedDocket(published, body) ?? published,
    published,
  ]);
}
