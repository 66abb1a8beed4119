import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { createFleet } from "../support/fleet.ts";

test("the demo keeps to a database of its own, whatever is configured", async () => {
  const fleet = await createFleet();
  const { code, stdout } = await moisson(["demo", "--once"], { ...fleet.env, HTTP_PROXY: fleet.standIn.origin });
  expect([code, stdout]).toEqual([0, expect.stringMatching(/cass +healthy +202/)]);
  expect([await fleet.count(), fleet.standIn.requests]).toEqual([0, []]);
});

test("with --own, a user's pack brings a demo too", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "notices.ts"), readFileSync("templates/csv/source.ts"));
  writeFileSync(
    join(folder, "moisson.config.ts"),
    `import { defineConfig, definePack } from "moisson";
    import notices from "./notices.ts";
    const demo = async () => ({
      sources: ["my-source"],
      hint: { introduction: "And the harbour:", commands: ["search lock"] },
      begin: (server) => server.mount("my-source", () => [200, "id,date,title,text\\n1,01/02/2026,Lock,Closed\\n"]),
    });
    export default defineConfig({ packs: [definePack({ key: "harbour", name: "Harbour", sources: [notices], demo })] });`,
  );
  const { code, stdout, stderr } = await moisson(["demo", "--once", "--own"], {}, "", folder);
  expect([code, stdout], stderr).toEqual([
    0,
    expect.stringMatching(/my-source +healthy +1 .*npx moisson search lock/s),
  ]);
});
