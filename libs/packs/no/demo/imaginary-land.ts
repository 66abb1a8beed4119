import { today } from "../../../base/formats/dates.ts";
import type { Api } from "../../../contract/demo.ts";
import { pxWebApi } from "../../../feeds/stand-ins/pxweb.ts";
import type { FictitiousTable } from "../../../feeds/stand-ins/tables.ts";
import { type Classification, klassApi } from "./klass.ts";

// Norway has never had the fylke numbers 70 to 72.
const FYLKER = { "70": "Eventyrland", "71": "Sagnmark", "72": "Drømmekysten" };
const STARTS = ["Troll", "Huldre", "Nøkke", "Tusse", "Drage", "Vette"];
const ENDS = ["vik", "dal", "nes", "fjell"];
const PER_FYLKE = 8;
const MERGED_ON = "2020-01-01";
const YEARS = Array.from({ length: 10 }, (_, index) => String(2015 + index));

export const KOMMUNER: { nr: string; name: string }[] = ENDS.flatMap((end) => STARTS.map((start) => start + end)).map(
  (name, index) => ({
    nr: `${70 + Math.floor(index / PER_FYLKE)}0${(index % PER_FYLKE) + 1}`,
    name,
  }),
);

/** The first kommune is a merger of two, so the years before it hold false zeros. */
export const CLASSIFICATIONS: Record<string, Classification> = {
  "104": { periods: Object.entries(FYLKER).map(([code, name]) => [code, name, "1919-01-01"]), changes: [] },
  "131": {
    periods: [
      ["7091", "Indre Trollvik", "1964-01-01", MERGED_ON],
      ["7092", "Ytre Trollvik", "1964-01-01", MERGED_ON],
      ...KOMMUNER.map(({ nr, name }, index): [string, string, string] => [
        nr,
        name,
        index === 0 ? MERGED_ON : "1964-01-01",
      ]),
    ],
    changes: [
      ["7091", "7001", MERGED_ON],
      ["7092", "7001", MERGED_ON],
    ],
  },
};

export const childPoverty = (): FictitiousTable => ({
  updated: "2026-01-15T07:00:00Z",
  dimensions: {
    Region: ["0", ...Object.keys(FYLKER), "7091", "7092", ...KOMMUNER.map(({ nr }) => nr)],
    ContentsCode: ["Personer", "EUskala50", "EUskala60", "OECDskala50", "OECDskala60"],
    Tid: YEARS,
  },
  labels: { Personer: "Personer under 18 år (oppdiktet)", EUskala60: "EU-skala 60 prosent (oppdiktet)" },
  figure({ Region: region = "", ContentsCode: measure = "", Tid: year = "" }) {
    if (year < "2020" ? region === "7001" : region.startsWith("709")) return 0;
    if (region === "7105") return ":";
    if (measure === "Personer") return 200 + ((Number(region) * 977) % 4_000);
    const share = 4 + ((Number(region) * 37) % 17) + 0.3 * (Number(year) - 2015);
    return Number((share * (measure.endsWith("50") ? 0.5 : 1)).toFixed(1));
  },
});

/** Hexagons, out at sea. */
function boundaries(): object {
  const features = KOMMUNER.map(({ nr, name }, index) => {
    const [column, row] = [index % 6, Math.floor(index / 6)];
    const ring = [0, 1, 2, 3, 4, 5, 0].map((corner) => [
      Number((Math.sqrt(3) * (column + (row % 2) / 2) + Math.cos(((corner + 0.5) * Math.PI) / 3) - 6).toFixed(4)),
      Number((68 + 0.37 * (Math.sin(((corner + 0.5) * Math.PI) / 3) - 1.5 * row)).toFixed(4)),
    ]);
    return {
      type: "Feature",
      properties: { kommunenummer: nr, kommunenavn: name },
      geometry: { type: "Polygon", coordinates: [ring] },
    };
  });
  return { type: "FeatureCollection", features };
}

/** A real branch may list an activity twice. */
const ACTIVITIES = [
  ["Leksehjelp"],
  ["Leksehjelp", "Besøkstjeneste"],
  ["Leksehjelp", "Besøkstjeneste", "Leksehjelp"],
  ["Hjelpekorps", "Besøkstjeneste", "Oppdiktet dragepass"],
];

/** The places are dealt out to the districts in runs, and a district has its seat in the first of its own. */
export function redCrossApi(places: string[], key: string, districts: string[] = []): Api {
  const perDistrict = Math.ceil(places.length / districts.length);
  const regional = districts.map((name, index) => ({
    branchId: `D9${index}`,
    branchType: "Distrikt",
    branchName: `Oppdiktet distrikt i ${name}`,
    branchStatus: { isActive: true, creationDate: "1950-01-01", isTerminated: false },
    branchLocation: { municipality: places[index * perDistrict] },
  }));
  const local = places.map((municipality, index) => ({
    branchId: `L9${index}`,
    branchType: "Lokalforening",
    branchName: `Oppdiktet forening i ${municipality}`,
    branchStatus: { isActive: true, creationDate: "1950-01-01", isTerminated: false },
    branchParent: districts.length > 0 ? { branchId: `D9${Math.floor(index / perDistrict)}` } : undefined,
    branchLocation: { municipality, postalAddress: { addressLine1: "c/o Oppdiktet Privatperson", postalCode: "0000" } },
    branchContacts: [{ role: "Leder", firstName: "Oppdiktet", lastName: "Privatperson" }],
    branchActivities: ACTIVITIES[index % ACTIVITIES.length]?.map((globalActivityName) => ({ globalActivityName })),
  }));
  const branches = [...local, ...regional];
  return ({ route, headers }) => {
    if (headers["ocp-apim-subscription-key"] !== key) return [401];
    return route === "organizations"
      ? [200, { data: { branches }, metadata: { totalCount: branches.length, timestamp: new Date() } }]
      : undefined;
  };
}

export const DEMO_API_KEY = "fictitious-key";

/** Each statistical source of the demo, and its publisher. */
export function imaginaryPublishers(): Record<string, Api> {
  const klass = klassApi(CLASSIFICATIONS);
  return {
    "ssb-klass-fylker": klass,
    "ssb-klass-kommuner": klass,
    "ssb-08764": pxWebApi({ "08764": { ...childPoverty(), updated: `${today()}T00:00:00Z` } }),
    "kartverket-kommuner": () => [200, boundaries()],
    "redcross-branches": redCrossApi(
      [...KOMMUNER.filter((_, index) => index % 3 === 0).map(({ name }) => name), "Ingensteds"],
      DEMO_API_KEY,
      Object.values(FYLKER),
    ),
  };
}
