import type { z } from "zod";
import { defineSource, type Source, type SourceDefinition } from "../../../contract/define-source.ts";
import type { Feed } from "../../../contract/feed.ts";
import type { CatalogueTags, Cube, Dimension } from "../../../contract/table-definition.ts";
import { type CubeShape, cellParser, tableOf } from "../../../feeds/cubes/cells.ts";
import { ssb, ssbMeasures } from "./dimensions.ts";
import { fhiApi } from "./fhi.ts";
import { FHI, SSB } from "./publishers.ts";
import { pxWeb } from "./ssb.ts";

type Tags = z.input<typeof CatalogueTags>;

export interface Indicator extends Pick<SourceDefinition, "name" | "description" | "questions" | "retiresOn"> {
  /** The publisher's id for the table. */
  table: string;
  dimensions: Dimension[];
  ranges?: Cube["ranges"];
  /** By kommune and annual, unless it says otherwise. */
  tags: Pick<Tags, "topic"> & Partial<Tags>;
  /** About how many. */
  cells: number;
  freshnessDays?: number;
  quirks: string[];
  checkedOn?: string;
}

/** For `ranges`. */
export const percentages = (...measures: string[]): Cube["ranges"] =>
  Object.fromEntries(measures.map((measure) => [measure, [0, 100]]));

function defineIndicator(
  provider: "ssb" | "fhi",
  key: string,
  feedOf: (options: CubeShape & { table: string }) => Feed,
  { table, dimensions, ranges, tags, cells, quirks, checkedOn, freshnessDays = 550, ...facts }: Indicator,
): Source {
  return defineSource({
    ...(provider === "ssb" ? SSB : FHI),
    ...facts,
    key,
    freshnessDays,
    // After SSB's release at 08:00 in Oslo, in summer and in winter.
    schedule: "20 7 * * *",
    expectedSize: { records: cells },
    tags: { provider, geo: "kommune", cadence: "annual", ...tags },
    cube: { upstream: table, dimensions, ranges, hasFalseZeros: provider === "ssb" },
    table: tableOf(dimensions),
    feed: feedOf({ key, table, dimensions }),
    parser: cellParser(dimensions),
    notes: {
      rhythm: "Checked daily. A new version is read whole, since old years get revised.",
      checkedOn: checkedOn ?? "A stand-in only. The format was checked on real replies for other tables.",
      quirks,
    },
  });
}

export const ssbTable = (indicator: Indicator): Source =>
  defineIndicator("ssb", `ssb-${indicator.table}`, pxWeb, indicator);

/** A table of KOSTRA, the municipalities' yearly reports to SSB. */
export const kostraTable = (indicator: Omit<Indicator, "dimensions" | "quirks">): Source =>
  ssbTable({
    ...indicator,
    dimensions: [ssb.kostraRegion, ssb.year, ssbMeasures()],
    quirks: [
      "Measures come and go between years. A new one loads with a warning.",
      "Figures published on 15 March are revised on 15 June, and nothing marks the difference.",
    ],
  });

export const fhiTable = (key: string, indicator: Indicator): Source => defineIndicator("fhi", key, fhiApi, indicator);
