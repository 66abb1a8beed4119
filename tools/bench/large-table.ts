import { pxWebApi } from "../../libs/feeds/stand-ins/pxweb.ts";
import { StandIn } from "../../libs/feeds/stand-ins/stand-in.ts";
import type { Figures } from "./figures.ts";
import { check, query, type Rig } from "./rig.ts";

const codes = (count: number, first: number): string[] =>
  Array.from({ length: count }, (_, index) => String(first + index));

/** A million cells from a PxWeb stand-in to their indicator model, in two slices. */
export async function benchLargeTable(rig: Rig, figures: Figures, scale: number): Promise<void> {
  const dimensions = {
    Region: codes(Math.ceil(3_334 * scale), 3_000),
    HusholdType: ["0000", "0001", "0002", "0003", "0004"],
    ContentsCode: ["SamletInntekt", "InntSkatt", "AntallHushold"],
    Tid: codes(20, 2005),
  };
  const [standIn, url] = [await StandIn.start(), await rig.newDatabase()];
  let figure = 0;
  standIn.mount(
    "ssb-06944",
    pxWebApi({ "06944": { updated: "2026-01-01T07:00:00Z", dimensions, figure: () => ++figure } }),
  );
  const usage = await rig.sync(url, ["ssb-06944"], standIn.urlOf("ssb-06944")).finally(() => standIn.stop());
  const [stored] = await query<{ count: number }>(url, "select count(*) from marts.indicators__ssb_06944");
  check("Cells in the marts", stored?.count, figure);
  figures.add("table, cells", figure);
  figures.addUsage("table", usage);
  await rig.drop(url);
}
