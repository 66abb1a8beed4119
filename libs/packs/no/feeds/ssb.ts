import { Postponed } from "../../../base/errors/errors.ts";
import type { Feed } from "../../../contract/feed.ts";
import type { CubeShape } from "../../../feeds/cubes/cells.ts";
import { pxWebTable } from "../../../feeds/cubes/pxweb.ts";

const SSB_API = "https://data.ssb.no/api/pxwebapi/v2";
/** Just under 30 calls a minute. */
export const SSB_GAP_MS = 2_050;
const BLANK_HOURS = { from: 5, until: 8 };
const OSLO_TIME = new Intl.DateTimeFormat("en-GB", {
  timeZone: "Europe/Oslo",
  hour: "numeric",
  minute: "numeric",
  hourCycle: "h23",
});

export interface PxWebOptions extends CubeShape {
  table: string;
  address?: string;
  /** By default Norwegian, or the server's own if it has none. */
  language?: string;
  now?(): Date;
}

/** From 05:00 to 08:00 in Oslo, SSB shows figures that it is about to revise as 0 or a dot. */
function waitOutBlankHours(address: URL, now: Date): void {
  const [hour = 0, minute = 0] = OSLO_TIME.format(now).split(":").map(Number);
  if (address.hostname !== new URL(SSB_API).hostname || hour < BLANK_HOURS.from || hour >= BLANK_HOURS.until) return;
  throw new Postponed(
    "waiting until 08:00 in Oslo, when SSB stops blanking figures",
    ((BLANK_HOURS.until - hour) * 60 - minute) * 60_000,
  );
}

/** `pxWebTable` in Norwegian, at SSB's pace and, unless another is given, at its address. */
export function pxWeb({ address = SSB_API, now = () => new Date(), ...table }: PxWebOptions): Feed {
  return pxWebTable({
    ...table,
    address,
    language: table.language ?? "no",
    acceptsAnyLanguage: !table.language,
    requestGapMs: SSB_GAP_MS,
    requireReliable: (asked) => waitOutBlankHours(asked, now()),
  });
}
