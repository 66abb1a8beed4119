import { z } from "zod";
import { parseJson } from "../../../../base/formats/json.ts";
import { defineSource } from "../../../../contract/define-source.ts";
import type { FeedItem } from "../../../../contract/feed.ts";
import { readReply } from "../../../../feeds/api.ts";
import { readSavedReply, rowEntry } from "../../../../feeds/saved-json.ts";
import { wholeReplies } from "../../../../feeds/whole-replies.ts";
import { KARTVERKET } from "../../feeds/publishers.ts";

const KEY = "kartverket-kommuner";
const Collection = z.object({
  type: z.literal("FeatureCollection", "must be FeatureCollection: give GeoJSON, not TopoJSON"),
  features: z.array(z.looseObject({ properties: z.record(z.string(), z.unknown()).nullish() })),
});
const DEGREES = "must be longitude and latitude in degrees";
const Polygon = z.array(
  z
    .array(
      z.tuple(
        [z.number().min(-180, DEGREES).max(180, DEGREES), z.number().min(-90, DEGREES).max(90, DEGREES)],
        z.number(),
      ),
    )
    .min(4),
);
const Feature = z.object({
  properties: z.object({ kommunenummer: z.string().regex(/^\d{4}$/), kommunenavn: z.string().nullish() }),
  geometry: z.discriminatedUnion("type", [
    z.object({ type: z.literal("Polygon"), coordinates: Polygon }),
    z.object({ type: z.literal("MultiPolygon"), coordinates: z.array(Polygon) }),
  ]),
});

const entriesOf = ({ features }: z.output<typeof Collection>): FeedItem[] =>
  features.map((feature) => rowEntry(KEY, [feature.properties?.kommunenummer], feature));

export default defineSource({
  ...KARTVERKET,
  key: KEY,
  name: "Kommune boundaries",
  description: "The outline of each kommune of 2024, simplified and clipped to the coast.",
  questions: ["Where on the map is a kommune?"],
  tags: { provider: "kartverket", topic: "reference", geo: "kommune", cadence: "irregular" },
  schedule: "10 7 1 * *",
  freshnessDays: 3_000,
  expectedSize: { records: 357, bytes: 1.3e6, floor: 300 },
  table: {
    key: ["kommune_nr"],
    columns: {
      kommune_nr: { type: "text", description: "The kommune's number." },
      kommune_name: { type: "text", description: "Its name in the file." },
      geometry: { type: "jsonb", description: "A GeoJSON Polygon or MultiPolygon, in longitude and latitude." },
    },
  },
  feed: wholeReplies({
    format: "One GeoJSON file",
    address: "https://raw.githubusercontent.com/robhop/fylker-og-kommuner/main/Kommuner-S.geojson",
    fileIsWhole: true,
    fetchItems: async ({ address, http }) => entriesOf(readReply(await http.fetch(address), Collection)),
    async *readFile(file) {
      yield* entriesOf(await readSavedReply(file, (bytes) => parseJson(bytes, Collection)));
    },
  }),
  parser: {
    version: 1,
    ignores: {
      "They repeat the kommune's number and name.": ["properties/id", "properties/name"],
      "They are GeoJSON's own, and say nothing more of the kommune.": ["type", "bbox"],
    },
    parse({ bytes }) {
      const { properties, geometry } = parseJson(bytes, Feature);
      return { row: { kommune_nr: properties.kommunenummer, kommune_name: properties.kommunenavn, geometry } };
    },
  },
  notes: {
    rhythm: "The file is fetched monthly to see whether it differs.",
    checkedOn: "The real file of 357 kommuner.",
    quirks: ["Outer rings run counter-clockwise, as GeoJSON asks. d3-geo's spherical projections expect the opposite."],
  },
});
