import { z } from "zod";

// The columns that the map and the kommune pages read.

const [text, optionalText, optionalNumber] = [z.string(), z.string().nullable(), z.number().nullable()];
export const FACT = "marts.fact_kommune_indicators";
export const CHAPTERS = "api_v1.kommune_local_chapters";
export const KOMMUNER = "marts.dim_kommune";

export const Indicator = z.object({
  source_id: text,
  contents_code: text,
  contents_label: optionalText,
  first_year: z.number(),
  latest_year: z.number(),
});
export type Indicator = z.output<typeof Indicator>;

export const indicatorKey = (of: Pick<Indicator, "source_id" | "contents_code">): string =>
  `${of.source_id}:${of.contents_code}`;

export const Figure = z.object({
  source_id: text,
  contents_code: text,
  contents_label: optionalText,
  year: z.number(),
  kommune_nr: text,
  kommune_name: optionalText,
  value: optionalNumber,
  status: optionalText,
});
export type Figure = z.output<typeof Figure>;

export const Chapter = z.object({
  kommune_nr: text,
  chapter_name: text,
  ngo_name: text,
  website: optionalText,
  activities: z.array(text),
});

export const Kommune = z.object({
  kommune_nr: text,
  kommune_name: text,
  fylke_nr: optionalText,
  fylke_name: optionalText,
  is_active: z.boolean(),
  is_sentinel: z.boolean(),
  valid_to: optionalText,
  current_nrs: z.array(text),
});

const Polygon = z.custom<number[][][]>(Array.isArray);
export const Boundary = z.object({
  kommune_nr: text,
  kommune_name: optionalText,
  geometry: z.discriminatedUnion("type", [
    z.object({ type: z.literal("Polygon"), coordinates: Polygon }),
    z.object({ type: z.literal("MultiPolygon"), coordinates: z.array(Polygon) }),
  ]),
});
export type Boundary = z.output<typeof Boundary>;

const MARKS = new Map(Object.entries({ ".": "not applicable", "..": "missing", ":": "hidden by the publisher" }));

export function withoutFigure(figure: Pick<Figure, "status"> | undefined): string {
  const reason = MARKS.get(figure?.status ?? "");
  return reason ? `no data (${reason})` : "no data";
}
