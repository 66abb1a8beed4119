import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { joinedCases } from "../../libs/packs/fr/law/names/case-numbers.ts";
import { courtWithin, identifyCourt } from "../../libs/packs/fr/law/names/courts.ts";
import { readReference } from "../../libs/packs/fr/law/references.ts";
import { constitutionalCases } from "../../libs/packs/fr/sources/constit/case-numbers.ts";
import { seatOf } from "../../libs/packs/fr/sources/judilibre/locations.ts";
import { hasSamples, SAMPLES } from "../support/basics.ts";

test.each([
  ["ca_aix_provence", "Cour d'appel d'Aix en Provence", "CA Aix", "Aix-en-Provence"],
  ["ca_st_denis_reunion", "Cour d'appel de Saint-Denis (La Réunion)", "CA Saint-Denis", "Saint-Denis de la Réunion"],
  ["ca_orleans", "cour d'appel d'Orléans (chambre solennelle)", "C.A. Orleans, ch. sociale", "Orléans"],
  ["tj42218", "Tribunal de grande instance de ST ETIENNE", "TJ de Saint-Étienne", "Saint-Étienne"],
  ["tj85194", "Tribunal judiciaire des Sables-d'Olonne", "TGI Les Sables d'Olonne", "Les Sables-d'Olonne"],
  ["tj2A004", "Tribunal judiciaire d'Ajaccio\nChambre civile", "T. jud. Ajaccio", "Ajaccio"],
  ["7606", "Tribunal des activités économiques du Havre", "T. com. Le Havre", "Le Havre"],
  ["5910", "Tribunal de commerce de Lille Métropole", "TC Lille", "Lille"],
])("%s, %j and %j have one seat", (key, name, typed, seat) => {
  const { court, court_location } = identifyCourt(name);
  expect([seatOf(key), court_location]).toEqual([seat, seat]);
  expect(readReference(`${typed}, 3 mars 2021, n° 20/00001`)[0]).toEqual({
    tags: { court, court_location: seat, case_number_normalized: ["2000001"] },
    date: "2021-03-03",
  });
});

test("a local court of Saint-Denis is not taken to Réunion, and TC can be the Tribunal des conflits", () => {
  expect(identifyCourt("Tribunal d'instance de Saint-Denis").court_location).toBe("Saint-Denis");
  for (const typed of ["TC, 2 juin 2025, n° C9001", "TC 2 juin 2025 Licorne n° C9001"])
    expect(readReference(typed).at(-1).tags).toEqual({ court: "tribunal_conflits", case_number_normalized: ["C9001"] });
});

test.each([
  ["Chambre de l'instruction de la cour d'appel de Caen", "cour_appel", "Caen"],
  ["Président de la Chambre de l'Instruction de Rouen", "cour_appel", "Rouen"],
  ["Juge d'instr. près le tribunal de grande instance de Béziers", "tribunal_judiciaire", "Béziers"],
])("%s is part of a court", (name, court, court_location) => {
  expect(courtWithin(name)).toMatchObject({ court, court_location });
});

test.skipIf(!hasSamples)("each of Judilibre's location keys has the seat that its court's name gives", () => {
  const names = Object.entries(JSON.parse(readFileSync(join(SAMPLES, "judilibre/locations.json"), "utf8")));
  const seatTyped = (name) => readReference(`${name}, 3 mars 2021, n° 20/00001`)[0]?.tags.court_location;
  const differing = names.filter(
    ([key, name]) => !seatOf(key) || seatOf(key) !== seatOf(name) || seatOf(key) !== seatTyped(name),
  );
  expect([names.length, differing]).toEqual([351, []]);
});

test.each([
  ["900001, 900002 et 900005", "900001 900002 900005"],
  ["900001 900002;900003", "900001 900002 900003"],
  ["900001/900002", "900001 900002"],
  ["900001 - 900002", "900001 900002"],
  ["900008 à 900011", "900008 900009 900010 900011"],
  ["900008 à 10", "900008 900009 900010"],
  ["900001 900003 à 900004 900009", "900001 900003 900004 900009"],
  ["99PA00009 à 99PA00011", "99PA00009 99PA00010 99PA00011"],
  ["00-10.001 à 00-10.003", "00-10.001 00-10.002 00-10.003"],
  ["00/ 00001-00/00002", "00/00001 00/00002"],
  ["C9001 C9002", "C9001 C9002"],
  ["900001 et 12 autres", "900001"],
  ["100000 à 900000", "100000 900000"],
  ["900009 à 900001", "900009 900001"],
])("%j is the cases %s", (field, cases) => {
  expect(joinedCases(field)).toEqual(cases.split(" "));
});

test.each(["00/00001", "00-10001", "2013 008757", "2013-08757", "SAN-2026-009", "9712345/7", "11-14-000282"])(
  "%s is one case",
  (number) => expect(joinedCases(number)).toEqual([number]),
);

test.each([
  ["59-801/801bis/805", ["59-801", "59-801bis", "59-805"]],
  ["59-801 ter/802", ["59-801 ter", "59-802"]],
  ["67-810/898 à 901/905", ["67-810", "67-898", "67-899", "67-900", "67-901", "67-905"]],
  ["2007-9001 a\u0300 2007-9003", ["2007-9001", "2007-9002", "2007-9003"]],
  ["88-9001, 9002 et 89-9003", ["88-9001", "88-9002", "89-9003"]],
  ["2002-9001 et 14 autres", ["2002-9001"]],
  ["2019-9-1", []],
])("the Conseil constitutionnel's %j", (number, cases) => {
  expect(constitutionalCases(number)).toEqual([number, ...cases]);
});

test.each([
  ["Cons. const., n° 59-801 bis AN", "59801BIS"],
  ["67-898 à 901 AN", "67898901"],
  ["2019-9001 R AN", "20199001R"],
])("%j can be typed", (typed, number) => {
  expect(readReference(typed)).toMatchObject([{ tags: { case_number_normalized: [number], nature: "an" } }]);
});
