import { expect, test } from "vitest";
import { parseJsonText } from "../../libs/base/formats/json.ts";
import { readJsonStat } from "../../libs/base/formats/json-stat.ts";
import { Misfit, valueOfCell } from "../../libs/contract/cells.ts";

const [comma, point, american] = [{ decimal: "," }, { decimal: "." }, { dateOrder: "month-first" }];

test.each([
  ["numeric", "1 234,50", {}, "1234.50"],
  ["numeric", "1.234,5", {}, "1234.5"],
  ["numeric", "1,234,567.5", {}, "1234567.5"],
  ["numeric", "−0,125", {}, "-0.125"],
  ["numeric", ".5", {}, "0.5"],
  ["numeric", "1.5E-3", {}, "1.5E-3"],
  ["numeric", "1,234", comma, "1.234"],
  ["numeric", "1,234", point, "1234"],
  ["numeric", "1.234", comma, "1234"],
  ["numeric", 1.234, comma, 1.234],
  ["numeric", " ", {}, null],
  ["numeric", "N/A", { nulls: ["N/A"] }, null],
  ["integer", "12.0", {}, 12],
  ["integer", "1\u202f000", {}, 1000],
  ["bigint", "9223372036854775807", {}, "9223372036854775807"],
  ["bigint", 12, {}, "12"],
  ["boolean", "Non", {}, false],
  ["date", "1/2/2026", {}, "2026-02-01"],
  ["date", "1/2/2026", american, "2026-01-02"],
  ["date", "Feb 3, 2026", {}, "2026-02-03"],
  ["date", "31.01.2026 00:00", {}, "2026-01-31"],
  ["timestamp", "1/2/2026 12:05 AM", american, "2026-01-02T00:05:00"],
  ["timestamptz", "2026-01-01T00:30:00.1234560+0100", {}, "2025-12-31T23:30:00.123456Z"],
  ["timestamptz", "2026-07-01 12:00", { timeZone: "Europe/Oslo" }, "2026-07-01T12:00:00 Europe/Oslo"],
  ["time", "9:05", {}, "09:05:00"],
  ["text", { a: 1 }, {}, '{"a":1}'],
])("%s %j %j is %j", (type, cell, options, value) => {
  expect(valueOfCell(cell, { type, ...options })).toEqual(value);
});

test.each([
  ["numeric", "1,234", {}, /fraction or thousands/],
  ["numeric", "1.5", comma, /not a number/],
  ["numeric", "12 34", {}, /not a number/],
  ["numeric", "1,2,3", {}, /not a number/],
  ["numeric", Number.NaN, {}, /not a number/],
  ["integer", "1.000", {}, /fraction or thousands/],
  ["integer", "007", {}, /leading zero/],
  ["integer", "1.5", {}, /not a whole number/],
  ["integer", "3000000000", {}, /Make its column bigint/],
  ["bigint", 2 ** 53 + 2, {}, /rounded/],
  ["date", "12/31/2026", {}, /other way round/],
  ["date", "31/02/2026", {}, /not a day/],
  ["date", "01/02/26", {}, /not a day/],
  ["date", "2026-01-31 14:00", {}, /time of day/],
  ["timestamp", "2026-01-31T14:00Z", {}, /would lose/],
  ["timestamptz", "2026-01-31T14:00", {}, /timeZone/],
  ["boolean", "perhaps", {}, /neither/],
])("%s %j %j is refused", (type, cell, options, reason) => {
  const value = valueOfCell(cell, { type, ...options });
  expect(value instanceof Misfit && value.reason).toMatch(reason);
});

test("JSON keeps the digits that a double would lose", () => {
  const text =
    '[9007199254740993, -9007199254740993, 9007199254740991, "9007199254740993", 0.30000000000000004, 1.00000000000000000001]';
  const whole = ["9007199254740993", "-9007199254740993", 9007199254740991, "9007199254740993", 0.30000000000000004];
  expect(parseJsonText(text)).toEqual([...whole, 1]);
  expect(parseJsonText(text, undefined, true)).toEqual([...whole, "1.00000000000000000001"]);
});

test("the older dialects of JSON-stat are read", () => {
  const dimension = { id: ["a"], size: ["2"], a: { category: { index: ["x", "y"] } } };
  const [dataset] = readJsonStat(
    Buffer.from(JSON.stringify({ old: { dimension, value: [1, null], status: { value: ["", ":"] } } })),
  );
  expect([0, 1].map((position) => dataset.cellAt(position))).toEqual([
    { codes: ["x"], value: 1, status: null },
    { codes: ["y"], value: null, status: ":" },
  ]);
});
