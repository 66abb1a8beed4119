import { expect, test } from "vitest";
import { fictitiousId } from "../../libs/packs/fr/demo/dila-files.ts";
import { pisteGateway, serveApi } from "../support/api-stand-in.ts";
import { serials } from "../support/decisions.ts";
import { createFleet } from "../support/fleet.ts";

const decision = (serial, month, texte = "first") => ({
  id: fictitiousId("JUFITEXT", serial),
  titre: `COUR DES COMPTES - Arrêt - 16/${month}/2024 - Décision fictive`,
  natureJuridiction: "COURS_COMPTES",
  texte,
});

async function withLegifrance(decisions) {
  const fleet = await createFleet();
  const gateway = pisteGateway();
  const api = { decisions, extraTotal: 0, override: () => undefined };
  const seen = serveApi(fleet, (asked) => {
    const refusal = gateway.check(asked);
    if (refusal) return refusal;
    const { fond, recherche, textId } = JSON.parse(asked.body);
    if (asked.route === "consult/juri")
      return api.override(textId) ?? [200, { text: api.decisions.find(({ id }) => id === textId) }];
    const { pageNumber, pageSize } = recherche;
    if (fond !== "JUFI" || pageSize > 100 || pageNumber < 1) return [400];
    const results = api.decisions
      .slice((pageNumber - 1) * pageSize, pageNumber * pageSize)
      .map(({ id, titre }) => ({ titles: [{ id, title: titre }] }));
    return [200, { totalResultNumber: api.decisions.length + api.extraTotal, results }];
  });
  const options = { env: gateway.settings(fleet, "MOISSON_JUFI") };
  return {
    fleet,
    api,
    options,
    sync: () => fleet.sync("jufi", options),
    reads: () => seen.filter(({ route }) => route === "consult/juri").length,
  };
}

test("every page is listed, a crash resumes, and a late arrival or a withdrawal reads only its month again", async () => {
  const { fleet, api, options, sync, reads } = await withLegifrance([
    ...serials(1, 101).map((serial) => decision(serial, "06")),
    decision(200, "01"),
    decision(201, "01"),
  ]);
  api.override = (id) => (id.endsWith("050") ? [403] : undefined);
  expect((await sync()).ok).toBe(false);
  api.override = () => undefined;
  expect([(await sync()).ok, await fleet.count(), reads()]).toEqual([true, 103, 104]);
  expect([(await sync()).units, reads()]).toEqual([[], 104]);

  api.decisions.splice(-1, 1, decision(202, "01"));
  expect([await sync(), reads()]).toMatchObject([{ inserted: 1, unchanged: 1, deleted: 1 }, 106]);
  api.decisions.at(-1).texte = "corrected";
  expect(await fleet.backfill("jufi", { until: "2024-01-31" }, options)).toMatchObject({
    updated: 1,
    unchanged: 1,
    deleted: 0,
  });
});

test("a listed id that answers 400 is set aside without holding the source back", async () => {
  const { fleet, api, sync } = await withLegifrance([decision(1, "01"), decision(2, "02")]);
  api.override = (id) => (id.endsWith("1") ? [400] : undefined);
  expect(await sync()).toMatchObject({ ok: true, inserted: 1, rejected: 1 });
  expect((await fleet.status("jufi")).health).toBe("incomplete");
  api.override = () => undefined;
  await sync();
  expect(await fleet.status("jufi")).toMatchObject({ health: "healthy", documents: 2, rejects: 0 });
});

test("a month whose ids return to an earlier set, or that empties and fills again, follows the publisher", async () => {
  const [first, second, other] = [decision(1, "01"), decision(2, "01"), decision(3, "02")];
  const { fleet, api, sync } = await withLegifrance([]);
  for (const offered of [[first, second], [first], [first, second], [], [first, second], [], []]) {
    api.decisions = [...offered, other];
    expect(await sync()).toMatchObject({ ok: true, health: "healthy" });
    expect(await fleet.count()).toBe(offered.length + 1);
  }
  expect((await sync()).units).toEqual([]);
});

test("a listing that falls short of its total is an error", async () => {
  const { api, sync } = await withLegifrance([decision(1, "01")]);
  api.extraTotal = 1;
  expect((await sync()).error).toContain("announces 2 JUFI decisions and lists 1");
});
