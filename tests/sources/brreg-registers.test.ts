import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { hasSamples, parseOutcomes, parseText, scratchFile } from "../support/basics.ts";
import { hoursAgo, serveRegister, serveVoluntary } from "../support/brreg-registers.ts";
import { sampleFiles } from "../support/samples.ts";
import { createStatisticsFleet } from "../support/statistics.ts";

const [UNITS, SUBUNITS, VOLUNTARY] = ["brreg-enheter-alle", "brreg-underenheter", "brreg-frivillige"];
const nr = (serial) => String(100_000_000 + serial);
const unit = (serial, navn, more = {}) => ({
  organisasjonsnummer: nr(serial),
  navn,
  registreringsdatoEnhetsregisteret: "2020-01-01",
  ...more,
});
const fixture = (key, name) => readFileSync(`libs/packs/no/sources/${key}/fixture/${name}`, "utf8");

async function registerFleet(names) {
  const fleet = await createStatisticsFleet();
  const register = serveRegister(
    fleet,
    UNITS,
    "enheter",
    [...names].map((name, serial) => unit(serial, name)),
  );
  return { fleet, register, names: () => fleet.values("select name from raw.brreg_enheter_alle order by orgnr") };
}

test("the file is loaded once, and the updates keep it in step from before it was made", async () => {
  const { fleet, register, names } = await registerFleet("ABCDEF");
  // The file is stamped five hours ago, and lacks what changed while it was being made.
  register.change("Endring", nr(0), unit(0, "A2"), hoursAgo(7));
  register.change("Sletting", nr(1), unit(1, "B", { slettedato: "2026-01-01" }), hoursAgo(6));
  await fleet.syncAll(UNITS);
  expect(await names()).toEqual(["A2", "C", "D", "E", "F"]);

  register.change("Fjernet", nr(2));
  register.change("Sletting", nr(3));
  register.change("Endring", nr(3), unit(3, "D restored"));
  register.change("Ukjent", nr(4), unit(4, "E2"));
  register.change("Endring", nr(5), unit(5, "F", { slettedato: "2026-01-01" }));
  register.change("Ny", nr(6), unit(6, "G"));
  register.change("Ny", nr(7), unit(7, "H late"));
  register.refusals.set(nr(7), 404);
  register.makeFile(new Date());
  fleet.standIn.requests.length = 0;
  await fleet.sync(UNITS);
  expect(await names()).toEqual(["A2", "D restored", "E2", "G"]);
  expect(fleet.standIn.requests.filter((path) => path.endsWith(nr(0)))).toEqual([]);

  register.refusals.clear();
  await fleet.syncAll(UNITS);
  expect(await names()).toEqual(["A2", "D restored", "E2", "G", "H late"]);
  expect(register.downloads).toBe(1);

  register.change("Sletting", nr(0));
  register.change("Endring", nr(6), unit(6, "G2"));
  await fleet.syncAll(UNITS);
  expect((await fleet.backfill(UNITS, {})).error).toBeNull();
  expect(register.downloads).toBe(2);
  expect(await names()).toEqual(["D restored", "E2", "G2", "H late"]);
});

test("updates are read past 10,000, and a newer file is taken only when far behind", async () => {
  const { fleet, register, names } = await registerFleet("AB");
  const repeat = (count, at) => {
    for (let index = 0; index < count; index++) register.change("Endring", nr(0), unit(0, `A${count}`), at);
  };
  register.makeFile(hoursAgo(100));
  repeat(10_001, hoursAgo(90));
  register.change("Ny", nr(2), unit(2, "C"), hoursAgo(90));
  await fleet.syncAll(UNITS);
  expect(await names()).toEqual(["A10001", "B", "C"]);

  repeat(50_000, hoursAgo(80));
  register.change("Ny", nr(3), unit(3, "D"), hoursAgo(80));
  register.makeFile(hoursAgo(2));
  register.change("Endring", nr(0), unit(0, "A last"));
  await fleet.syncAll(UNITS);
  expect([register.downloads, await names()]).toEqual([2, ["A last", "B", "C", "D"]]);
});

test("a saved file is followed by the updates since its last registration, however fresh the copy", async () => {
  const { fleet, register, names } = await registerFleet("AB");
  const cut = await fleet.sync(UNITS, { from: scratchFile("enheter.json.gz", register.file.subarray(0, -20)).path });
  expect(cut.error).toContain("enheter.json.gz");
  const other = await fleet.sync(UNITS, { from: scratchFile("other.json", "[]").path });
  expect(other.error).toContain("other.json holds no unit");

  expect((await fleet.sync(UNITS, { from: scratchFile("enheter.json.gz", register.file).path })).error).toBeNull();
  expect(await names()).toEqual(["A", "B"]);
  register.change("Sletting", nr(0), undefined, new Date("2020-01-01T12:00:00Z"));
  await fleet.syncAll(UNITS);
  expect([register.downloads, await names()]).toEqual([0, ["B"]]);
});

test("a download that is cut short is replaced by the next file, with its updates", async () => {
  const { fleet, register, names } = await registerFleet("AB");
  register.file = gzipSync(JSON.stringify([unit(0, "A"), unit(1, "B")]).slice(0, -9));
  register.change("Ny", nr(2), unit(2, "C"));
  expect((await fleet.sync(UNITS)).error).toContain("stops short");
  register.makeFile(hoursAgo(1));
  register.change("Sletting", nr(0));
  await fleet.syncAll(UNITS);
  expect(await names()).toEqual(["B", "C"]);
});

test("the register's views agree with its records, whichever sources are loaded", async () => {
  const fleet = await createStatisticsFleet();
  const places = ["7001", "7002", "7101", undefined, "2100", "7091", "7001"];
  const units = Array.from({ length: 90 }, (_, serial) =>
    unit(serial, `LAG ${serial}`, {
      forretningsadresse: { kommunenummer: places[serial % 7], adresse: ["Hemmelig vei 1"] },
      epostadresse: "hemmelig@lag.example",
      registrertIFrivillighetsregisteret: serial % 5 > 0,
      konkurs: serial % 11 === 0,
      underAvvikling: serial % 13 === 0,
      underTvangsavviklingEllerTvangsopplosning: serial % 17 === 0,
    }),
  );
  const mainOf = (serial) => ["1100", "1200", "4100"][serial % 3];
  // Three full pages, the last of which links to an empty one.
  const voluntary = units.slice(0, 60).map(({ organisasjonsnummer }, serial) => ({
    organisasjonsnummer,
    kontonummer: "hemmelig",
    icnpoKategorier: [
      { icnpoNummer: "9100", kategori: "k9100", rekkefoelge: 2 },
      { icnpoNummer: mainOf(serial), kategori: `k${mainOf(serial)}`, rekkefoelge: 1 },
    ],
  }));
  const subunit = (serial, navn, overordnetEnhet, kommunenummer, more) =>
    unit(serial, navn, { overordnetEnhet, beliggenhetsadresse: { kommunenummer, adresse: ["Hemmelig"] }, ...more });
  serveRegister(fleet, UNITS, "enheter", units);
  serveVoluntary(fleet, voluntary);
  const subunits = serveRegister(fleet, SUBUNITS, "underenheter", [
    subunit(500, "FRELSESARMEEN TROLLVIK", "938498318", "7001"),
    subunit(501, "FRELSESARMEEN NORDRE DIVISJON", "938498318", "2100", { nedleggelsesdato: "2021-01-01" }),
    subunit(502, "FRELSESARMEEN VENNER", nr(1), "7001"),
  ]);
  subunits.change("Ny", nr(503), subunit(503, "BYMISJONEN HULDREVIK", "944384448", "7002"));
  const views = ["brreg_enhet", "brreg_underenhet", "kommune_ngo_summary", "kommune_ngo_totals", "ref_brreg_icnpo"];
  const counts = () => Promise.all([...views, "ngo_chapter_subunits"].map((view) => fleet.count(`api_v1.${view}`)));

  await fleet.syncAll("ssb-klass-kommuner");
  expect(await counts()).toEqual([0, 0, 0, 0, 0, 0]);
  await fleet.syncAll(UNITS);
  expect(await counts()).toEqual([90, 0, 3, 24, 0, 0]);
  await fleet.syncAll(VOLUNTARY, SUBUNITS);

  const [summary, totals] = [{}, {}];
  for (const [
    serial,
    {
      forretningsadresse: { kommunenummer: kommune },
      ...flags
    },
  ] of units.entries()) {
    const isGone = flags.konkurs || flags.underAvvikling || flags.underTvangsavviklingEllerTvangsopplosning;
    if (isGone || !flags.registrertIFrivillighetsregisteret || !["7001", "7002", "7101"].includes(kommune)) continue;
    const key = `${kommune}|${serial < 60 ? `${mainOf(serial)}|k${mainOf(serial)}` : "unknown|"}`;
    summary[key] = (summary[key] ?? 0) + 1;
    totals[kommune] = (totals[kommune] ?? 0) + 1;
  }
  const lines = (figures) =>
    Object.entries(figures)
      .map((pair) => pair.join("|"))
      .sort();
  const rowsOf = async (columns, view) => (await fleet.values(`select ${columns} from api_v1.${view}`)).sort();
  expect(await rowsOf("kommune_nr, icnpo_nummer, icnpo_kategori, active_count", "kommune_ngo_summary")).toEqual(
    lines(summary),
  );
  expect(await rowsOf("kommune_nr, active_count", "kommune_ngo_totals where active_count > 0")).toEqual(lines(totals));
  expect(await rowsOf("icnpo_nummer", "ref_brreg_icnpo")).toEqual(["1100", "1200", "4100", "9100"]);
  expect(await rowsOf("chapter_id, chapter_level, is_active, kommune_name", "ngo_chapter_subunits")).toEqual([
    `frelsesarmeen-${nr(500)}|local|true|Trollvik`,
    `frelsesarmeen-${nr(501)}|regional|false|`,
    `kirkens-bymisjon-${nr(503)}|local|true|Huldrevik`,
  ]);
  expect(await rowsOf("kommune_nr, chapter_name", "kommune_local_chapters")).toEqual([
    "7001|FRELSESARMEEN TROLLVIK",
    "7002|BYMISJONEN HULDREVIK",
  ]);
  const placed = Object.values(totals).reduce((sum, count) => sum + count);
  expect(await rowsOf("count(*), max(total_value) - sum(unattributed_value)", "unattributed_totals")).toEqual([
    `2|${placed}`,
  ]);
  for (const table of ["enheter_alle", "underenheter", "frivillige"])
    expect(await fleet.count(`raw.brreg_${table} as stored where stored::text ilike '%hemmelig%'`)).toBe(0);

  // The API has no total, so only the floor keeps a short reading from deleting.
  voluntary.pop();
  voluntary[1].icnpoKategorier.pop();
  await fleet.sync(VOLUNTARY);
  expect(await fleet.count("raw.brreg_frivillige")).toBe(60);
  expect(await rowsOf("orgnr", "brreg_enhet where icnpo_nummer is null")).toContain(nr(1));
});

test.each([
  [UNITS, SUBUNITS, "underenheter.json"],
  [SUBUNITS, UNITS, "enheter.json"],
])("%s refuses a record of %s", async (key, other, name) => {
  expect((await parseText(key, fixture(other, name), name)).rejects[0]).toContain(`Load this file into ${other}`);
});

test.each([
  [UNITS, "enheter.json"],
  [SUBUNITS, "underenheter.json"],
  [VOLUNTARY, "page.json"],
])("%s reports a new field", async (key, name) => {
  const text = fixture(key, name).replace('"organisasjonsnummer"', '"nytt": "x", "organisasjonsnummer"');
  expect((await parseText(key, text, name)).warnings).toEqual([expect.stringMatching(/unread_field: .*nytt/)]);
});

test.skipIf(!hasSamples)("real units leave no field unread", async () => {
  const replies = sampleFiles("brreg", /^(enhet|search)-/).map(({ path }) => JSON.parse(readFileSync(path, "utf8")));
  const units = replies.flatMap((reply) => (reply.page ? (reply._embedded?.enheter ?? []) : reply));
  const outcomes = await parseOutcomes(UNITS, scratchFile("enheter.json", JSON.stringify(units)));
  expect(outcomes.filter(({ type }) => type === "record")).toHaveLength(5);
  expect(outcomes.filter(({ type }) => type === "reject" || type === "warning")).toEqual([]);
});
