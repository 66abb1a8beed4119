import { expect, test } from "vitest";
import { collectMetrics } from "../../apps/server/metrics.ts";
import { articleId } from "../../libs/packs/fr/demo/legislation.ts";
import { registry, scratchFile } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { IN_BATCHES, redefine, serials } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";
import { article, edited } from "../support/legislation.ts";

const [SEAL, MOTTO] = ["ARTICLE/SCEAU", "ARTICLE/SCEAU/@devise"];
const sealed = (serial) => edited(article(serial), "<LIENS>", '<SCEAU devise="Flotte">cire</SCEAU><LIENS>');
const withParser = (changes) => ({
  sources: [redefine("legi", { parser: { ...registry.get("legi").parser, ...changes } })],
});

test("a new field is counted once per path and unit, across batches and shards, and is shown until it is decided", async () => {
  const fleet = await createFleet({ env: { ...IN_BATCHES, MOISSON_SHARDS: "2" } });
  fleet.base("legi", day(1), serials(1, 12).map(sealed));
  fleet.diff("legi", day(2), [sealed(13), sealed(14)]);
  fleet.diff("legi", day(3), [article(15)]);
  const report = await fleet.sync("legi");
  expect(report.units.map(({ warnings }) => warnings.unread_field?.count)).toEqual([2, 2, undefined]);
  expect(report).toMatchObject({
    ok: true,
    inserted: 15,
    warnings: { unread_field: { count: 4, paths: [SEAL, MOTTO] } },
  });

  expect((await fleet.sync("legi")).units).toEqual([]);
  expect((await fleet.status("legi")).unreadFields).toEqual([SEAL, MOTTO]);
  expect((await moisson(["status"], fleet.env)).stdout).toContain(`${SEAL}, ${MOTTO} (in LEGI_${day(2)}.tar.gz)`);
  expect(await (await collectMetrics(fleet.engine)).metrics()).toContain(
    'moisson_source_unread_fields{source="legi"} 2',
  );

  expect((await fleet.status("legi", withParser({ ignores: { "No use.": ["SCEAU"] } }))).unreadFields).toEqual([MOTTO]);
  expect((await fleet.status("legi", withParser({ version: 99 }))).unreadFields).toEqual([]);
});

test("a base that is issued again keeps the warning while it has the field, and ends it once it has not", async () => {
  const fleet = await createFleet();
  const unreadAfter = async (date, member) => {
    fleet.base("legi", day(date), [member]);
    await fleet.sync("legi");
    return (await fleet.status("legi")).unreadFields;
  };
  expect([await unreadAfter(1, sealed(1)), await unreadAfter(2, sealed(1)), await unreadAfter(3, article(1))]).toEqual([
    [SEAL, MOTTO],
    [SEAL, MOTTO],
    [],
  ]);
});

test("parse names each path once, and no value", async () => {
  const { name, file } = (await createFleet()).base("legi", day(1), [sealed(1), sealed(2)]);
  const { code, stderr } = await moisson(["parse", "legi", scratchFile(name, file).path], {});
  expect([code, stderr.match(/unread_field: .*/g).sort()]).toEqual([
    0,
    [SEAL, MOTTO].map((path) => `unread_field: ${path}`),
  ]);
  expect(stderr).toContain(articleId(1));
  expect(stderr).not.toMatch(/cire|Flotte/);
});
