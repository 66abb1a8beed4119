import { Store } from "oxigraph";

const CDM = "http://publications.europa.eu/ontology/cdm";
const XSD = "http://www.w3.org/2001/XMLSchema#";
const THREE_LETTERS = { fr: "fra", en: "eng" };

function triplesOf(celex, { modified, titles = {}, facts = {}, links = {} }) {
  const subject = (name) => `<urn:work:${encodeURIComponent(name)}>`;
  const numbered = (name) => `${subject(name)} <${CDM}#resource_legal_id_celex> "${name}"^^<${XSD}string> .`;
  return [
    numbered(celex),
    `${subject(celex)} <${CDM}/cmr#lastModificationDate> "${modified}"^^<${XSD}dateTime> .`,
    ...Object.entries(facts).flatMap(([property, values]) =>
      [values].flat().map((value) => `${subject(celex)} <${CDM}#${property}> "${value}" .`),
    ),
    ...Object.entries(links).flatMap(([property, targets]) =>
      targets.map((target) => `${subject(celex)} <${CDM}#${property}> ${subject(target)} . ${numbered(target)}`),
    ),
    ...Object.entries(titles).map(
      ([code, title]) => `${subject(`${celex}.${code}`)} <${CDM}#expression_belongs_to_work> ${subject(celex)} ;
        <${CDM}#expression_uses_language> <http://publications.europa.eu/resource/authority/language/${THREE_LETTERS[code].toUpperCase()}> ;
        <${CDM}#expression_title> ${JSON.stringify(title)}@${code} .`,
    ),
  ].join("\n");
}

/**
 * Cellar, with a real SPARQL engine. A work's `texts` maps a language to its XHTML, to `{ html }` for the older type, to
 * an array for several files, or to a status. `quirks.spoil` may replace any answer that lists works.
 */
export function cellarApi(works, quirks = {}) {
  function answer(query) {
    if (/[^\0-\x7f]/.test(query) || /OFFSET/i.test(query)) return [200, "Virtuoso 37000 Error SP030: SPARQL compiler"];
    const store = new Store();
    store.load(
      Object.entries(works)
        .map(([celex, work]) => triplesOf(celex, work))
        .join("\n"),
      { format: "text/turtle" },
    );
    const reply = JSON.parse(store.query(query, { results_format: "json" }));
    reply.results.bindings = reply.results.bindings.slice(
      0,
      /LIMIT/.test(query) ? (quirks.pageRows ?? 10_000) : 10_000,
    );
    return (reply.head.vars.includes("celex") && quirks.spoil?.(reply)) || [200, reply];
  }
  return ({ route, body, headers }) => {
    if (route === "webapi/rdf/sparql")
      return headers.accept === "application/sparql-results+json"
        ? answer(new URLSearchParams(body).get("query"))
        : [406];
    const [, celex, code, part] = /^resource\/cellar\/(\w+)\.(\w+)\/DOC_(\d+)$/.exec(route) ?? [];
    if (part) return [200, works[celex].texts[code][part - 1], { "content-type": "application/xhtml+xml" }];
    const [asked, language] = [
      decodeURIComponent(route.replace("resource/celex/", "")),
      Object.keys(THREE_LETTERS).find((each) => THREE_LETTERS[each] === headers["accept-language"]),
    ];
    const text = /[()]/.test(route) ? undefined : works[asked]?.texts?.[language];
    if (typeof text !== "object" && typeof text !== "string") return [text ?? 404];
    if (headers.accept !== (text.html ? "text/html" : "application/xhtml+xml")) return [406];
    if (!Array.isArray(text)) return [200, text.html ?? text];
    return [
      300,
      text
        .map(
          (_, index) =>
            `<a href="http://publications.europa.eu/resource/cellar/${asked}.${language}/DOC_${index + 1}">`,
        )
        .join(""),
    ];
  };
}

/** HUDOC: a 404 without `sort`, pages shorter than asked, silence past 10,000, month-first dates and 204 for no text. */
export function hudocApi(items) {
  return ({ route, query }) => {
    if (route === "app/conversion/docx/html/body") {
      const { text } = items.find(({ itemid }) => itemid === query.get("id"));
      return typeof text === "number"
        ? [text]
        : text
          ? [200, `<style>.s1{color:red}</style><p class="s1">${text}</p>`]
          : [204];
    }
    if (route !== "app/query/results" || query.get("sort") !== "itemid Ascending") return [404];
    const clause = (pattern) => pattern.exec(query.get("query"))?.[1];
    const [first, last, collection = ""] = [
      clause(/kpdate>="(.{10})/),
      clause(/kpdate<="(.{10})/),
      clause(/documentcollectionid2:"(\w+)"/),
    ];
    const found = items.filter(
      ({ day, documentcollectionid2 }) => day >= first && day <= last && documentcollectionid2.includes(collection),
    );
    const start = Number(query.get("start"));
    const page = found
      .sort((a, b) => (a.itemid < b.itemid ? -1 : 1))
      .slice(start, Math.min(start + Math.min(Number(query.get("length")), 400), 10_000));
    const results = page.map(({ day, ...item }) => {
      const [year, month, date] = day.split("-").map(Number);
      const all = { ...item, kpdate: `${month}/${date}/${year} 12:00:00 AM` };
      return {
        columns: Object.fromEntries(
          query
            .get("select")
            .split(",")
            .map((name) => [name, all[name] ?? ""]),
        ),
      };
    });
    return [200, { resultcount: found.length, results }];
  };
}
