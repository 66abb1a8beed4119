import { pxWebApi } from "../../libs/feeds/stand-ins/pxweb.ts";
import { countCells, figuresOf } from "../../libs/feeds/stand-ins/tables.ts";
import { CLASSIFICATIONS, childPoverty } from "../../libs/packs/no/demo/imaginary-land.ts";
import { klassApi } from "../../libs/packs/no/demo/klass.ts";
import { createFleet } from "./fleet.ts";

/** A fleet with made-up code lists and a table 08764, both of which a test may change. */
export async function createStatisticsFleet({ limits, env, ...options } = {}) {
  const fleet = await createFleet({ ...options, env: { MOISSON_REQUEST_GAP_MS: "0", ...env } });
  const [table, classifications] = [childPoverty(), structuredClone(CLASSIFICATIONS)];
  for (const level of ["kommuner", "fylker"]) fleet.standIn.mount(`ssb-klass-${level}`, klassApi(classifications));
  fleet.standIn.mount("ssb-08764", pxWebApi({ "08764": table }, { callsPerWindow: 1_000, ...limits }));
  return {
    ...fleet,
    table,
    classifications,
    async syncAll(...keys) {
      for (const key of keys) {
        const { error } = await fleet.sync(key);
        if (error) throw new Error(`${key}: ${error}`);
      }
    },
    /** Publishes a new version in which the cells that `change` answers for differ. */
    revise(change) {
      const { figure, updated } = table;
      table.figure = (codes) => change(codes) ?? figure(codes);
      table.updated = new Date(Date.parse(updated) + 86_400_000).toISOString();
    },
    values: async (sql) => (await fleet.sql(sql)).map((row) => Object.values(row).join("|")),
  };
}

/** FHI's API: every dimension must be listed, categories are nested, and marks stand inside the values. */
export function fhiApi(id, table, maxCells = Number.POSITIVE_INFINITY) {
  return ({ route, method, body }) => {
    const dimensions = Object.entries(table.dimensions);
    if (route === `nokkel/table/${id}`)
      return [
        200,
        { tableId: id, publishedAt: "2026-01-01T05:00:00.1234567+00:00", modifiedAt: table.modifiedAt ?? null },
      ];
    if (route === `nokkel/table/${id}/dimension`) {
      const nested = ([value, ...rest]) => [
        { value, children: rest.length > 0 ? rest.map((child) => ({ value: child, children: [] })) : null },
      ];
      return [200, { dimensions: dimensions.map(([code, values]) => ({ code, categories: nested(values) })) }];
    }
    if (route !== `nokkel/table/${id}/data` || method !== "POST") return undefined;
    const filters = JSON.parse(body).dimensions;
    if (filters.length !== dimensions.length) return [400];
    const selection = dimensions.map(([code, all]) => {
      const { filter, values } = filters.find((each) => each.code === code);
      return [code, filter === "all" ? all : values];
    });
    if (countCells(selection) > maxCells) return [422];
    const dimension = Object.fromEntries(selection.map(([code, index]) => [code, { category: { index } }]));
    const [ids, size] = [selection.map(([code]) => code), selection.map(([, codes]) => codes.length)];
    return [
      200,
      {
        class: "dataset",
        version: "2.0",
        updated: "2026-01-01T05:00:00+00:00",
        id: ids,
        size,
        role: { time: null },
        dimension,
        value: figuresOf(table, selection),
        status: "",
      },
    ];
  };
}

/** Brreg: loose name search, no `_embedded` when empty, paging that ends at 10,000, and an inclusive `oppdateringsid`. */
export function brregApi({ enheter, updates }) {
  const page = (name, rows, query) => {
    const [size, number] = [Number(query.get("size") ?? 20), Number(query.get("page") ?? 0)];
    if ((number + 1) * size > 10_000) return [400];
    const shown = rows.slice(number * size, (number + 1) * size);
    return [
      200,
      { ...(shown.length > 0 && { _embedded: { [name]: shown } }), page: { size, totalElements: rows.length, number } },
    ];
  };
  return ({ route, query }) => {
    if (route === "oppdateringer/enheter") {
      const isDue = ({ oppdateringsid, dato }) =>
        oppdateringsid >= Number(query.get("oppdateringsid")) && dato >= (query.get("dato") ?? "");
      return page("oppdaterteEnheter", updates.filter(isDue), query);
    }
    if (route === "enheter") {
      const [first, last] = ["fra", "til"].map((end) => query.get(`${end}RegistreringsdatoEnhetsregisteret`));
      const word = query.get("navn").split(" ").at(-1).toUpperCase();
      const isMatch = ({ navn, slettedato, registreringsdatoEnhetsregisteret: day }) =>
        navn.includes(word) && !slettedato && day >= (first ?? "") && day <= (last ?? "9");
      return page("enheter", enheter.filter(isMatch), query);
    }
    const enhet = enheter.find(({ organisasjonsnummer }) => route === `enheter/${organisasjonsnummer}`);
    return enhet ? [200, enhet] : [410];
  };
}

/** Norsk Folkehjelp's site, which names its own public addresses. `pages` maps a slug to `{ name, lastmod, activities, status }`. */
export function chapterSite(pages) {
  const home = "https://folkehjelp.no";
  const sitemap = (kind) => `${home}/sitemaps-1-section-${kind}-1-sitemap.xml`;
  return ({ route }) => {
    if (route === "robots.txt")
      return [
        200,
        `User-agent: *\nDisallow: /lokallag/hemmelig*\n\nUser-agent: MJ12bot\nCrawl-Delay: 15\n\nSitemap: ${home}/sitemaps-1-sitemap.xml\nSitemap: https://other.invalid/sitemap.xml`,
      ];
    if (route === "sitemaps-1-sitemap.xml")
      return [
        200,
        `<sitemapindex>${["localBranches", "localBranch", "localBranchEvents"].map((kind) => `<sitemap><loc>${sitemap(kind)}</loc></sitemap>`).join("")}</sitemapindex>`,
      ];
    if (`${home}/${route}` === sitemap("localBranch")) {
      const entries = Object.entries(pages).map(
        ([slug, { lastmod }]) =>
          `<url><loc>${home}/lokallag/${slug}</loc>${lastmod ? `<lastmod>${lastmod}</lastmod>` : ""}</url>`,
      );
      return [200, `<urlset>${entries.join("")}</urlset>`];
    }
    const { name, activities = [], status = 200 } = pages[route.replace("lokallag/", "")] ?? { status: 404 };
    const listed = activities.map((activity) => `<h4>${activity}</h4><p>Tekst</p>`).join("");
    return [
      status,
      `<h1>Norsk Folkehjelp ${name}</h1><h3>Aktivitetsområder</h3>${listed}<h3>Styret</h3><h4>Oppdiktet Privatperson</h4>`,
    ];
  };
}
