import { expect, test } from "vitest";
import { moisson } from "../support/cli.ts";
import { createFleet } from "../support/fleet.ts";

test("the demo keeps to a database of its own, whatever is configured", async () => {
  const fleet = await createFleet();
  const { code, stdout } = await moisson(["demo", "--once"], { ...fleet.env, HTTP_PROXY: fleet.standIn.origin });
  expect([code, stdout]).toEqual([0, expect.stringMatching(/cass +healthy +202/)]);
  expect([await fleet.count(), fleet.standIn.requests]).toEqual([0, []]);
});
