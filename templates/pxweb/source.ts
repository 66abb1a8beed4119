import { cellParser, type Dimension, defineSource, pxWebTable, tableOf } from "moisson";

const key = "my-source";
// `code` is the publisher's name for a dimension. The table's metadata lists them, and all must be here.
const dimensions: Dimension[] = [
  { code: "Region", column: "region_code", meaning: "Region", format: "the publisher's code" },
  { code: "ContentsCode", column: "contents_code", meaning: "Measure", format: "the publisher's code" },
  { code: "Tid", column: "year", meaning: "Year", format: "four digits" },
];

export default defineSource({
  key,
  jurisdiction: "zz",
  language: "en",
  name: "my-source",
  description: "Figures from a table of a PxWebAPI v2.",
  questions: ["How many lighthouses does a region have?"],
  kinds: ["row"],
  publisher: "The publisher",
  publisherUrl: "https://publisher.example/",
  license: "Its licence",
  licenseUrl: "https://publisher.example/licence",
  schedule: "20 7 * * *",
  freshnessDays: 550,
  expectedSize: { records: 10_000 },
  table: tableOf(dimensions),
  feed: pxWebTable({ key, dimensions, table: "00000", address: "https://publisher.example/api/v2", language: "en" }),
  parser: cellParser(dimensions),
  notes: {
    rhythm: "The table is read whole when its `updated` moves.",
    checkedOn: "A made-up fixture only.",
    quirks: ["A suppressed figure is null, with its mark in `status`."],
  },
});
