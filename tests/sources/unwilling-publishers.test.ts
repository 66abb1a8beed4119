import { expect, test } from "vitest";
import { MAX_REPLY_BYTES } from "../../libs/base/http/client.ts";
import { pisteGateway, serveApi } from "../support/api-stand-in.ts";
import { cellarApi, hudocApi } from "../support/europe.ts";
import { createFleet } from "../support/fleet.ts";

const rejects = async (fleet) => JSON.stringify(await fleet.sql("select * from ingest.rejects"));

test("HUDOC: conversions that fail are named, and their year and the next one load", async () => {
  const fleet = await createFleet();
  const items = ["Arrêt.", 504, 403, 200, "Arrêt.", "Arrêt."].map((text, index) => ({
    itemid: `001-${index + 1}`,
    day: index < 5 ? "2001-03-06" : "2002-03-05",
    languageisocode: "FRE",
    documentcollectionid2: "CASELAW;JUDGMENTS",
    docname: "AFFAIRE FICTIVE",
    text,
  }));
  serveApi(fleet, hudocApi(items));
  expect(await fleet.sync("echr")).toMatchObject({ inserted: 3, rejected: 3 });
  const stored = await rejects(fleet);
  for (const words of ["001-2", "answers 504", "001-3", "answers 403", "001-4", "empty body"])
    expect(stored).toContain(words);
});

test("Cellar: a text that is too large or fails is named, and the others load", async () => {
  const fleet = await createFleet({ env: { MOISSON_CJEU_LANGUAGES: "fr" } });
  const works = ["<p>Trop long.</p>", 502, "<p>Arrêt.</p>"].map((fr, index) => [
    `62012CJ000${index + 1}`,
    { modified: "2026-01-01T10:00:00Z", facts: { work_date_document: "2014-05-13" }, texts: { fr } },
  ]);
  const api = cellarApi(Object.fromEntries(works));
  serveApi(fleet, (asked) =>
    asked.route.endsWith("62012CJ0001") ? [200, "x", { "content-length": MAX_REPLY_BYTES + 1 }] : api(asked),
  );
  expect(await fleet.sync("cjeu")).toMatchObject({ inserted: 1, rejected: 2 });
  expect(await rejects(fleet)).toContain(`more than ${MAX_REPLY_BYTES} bytes`);
});

test.each([
  [403, "This source has no credentials, so check MOISSON_CASS_URL"],
  [404, "Check the source's address (MOISSON_CASS_URL)"],
])("HTTP %i from an open publisher names the setting", async (status, advice) => {
  const fleet = await createFleet();
  serveApi(fleet, () => [status, "Not here"]);
  expect((await fleet.sync("cass")).error).toContain(`It says: "Not here". ${advice}`);
});

test.each(["judilibre", "jufi"])("%s: PISTE's 403 says to subscribe, and repeats no token", async (key) => {
  const [fleet, gateway, prefix] = [await createFleet(), pisteGateway(), `MOISSON_${key.toUpperCase()}`];
  serveApi(fleet, (asked) => gateway.check(asked) ?? [403, `No access for ${gateway.token}`]);
  const { error } = await fleet.sync(key, { env: gateway.settings(fleet, prefix) });
  expect(error).toContain(`"No access for [hidden]". Check ${prefix}_CLIENT_ID and ${prefix}_CLIENT_SECRET.`);
  expect(error).toContain("subscribe the application to the API");
});

test("INPI: a 403 brings a new login, and any 500 a smaller page", async () => {
  const fleet = await createFleet({ env: { MOISSON_RNE_USERNAME: "reader", MOISSON_RNE_PASSWORD: "inpi-secret" } });
  let logins = 0;
  const seen = serveApi(fleet, ({ route, query, headers }) => {
    if (route === "sso/login") return [200, { token: `login-number-${++logins}` }];
    if (headers.authorization.endsWith("-1")) return [403];
    return query.get("pageSize") === "1" ? [200, []] : [500, { message: "Internal Server Error" }];
  });
  expect(await fleet.backfill("rne", { since: "2026-01-05", until: "2026-01-05" })).toMatchObject({ ok: true });
  expect([logins, seen.flatMap(({ query }) => query.get("pageSize") ?? [])]).toEqual([2, ["100", "100", "5", "1"]]);
});
