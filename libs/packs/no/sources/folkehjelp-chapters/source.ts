import { RecordError } from "../../../../base/errors/errors.ts";
import { childElements, textOf, type XmlElement } from "../../../../base/formats/xml.ts";
import { defineSource } from "../../../../contract/define-source.ts";
import type { Row } from "../../../../contract/record.ts";
import { sitemapPages } from "../../../../feeds/scraping/sitemap-pages.ts";
import { organisation } from "../../feeds/publishers.ts";

const KEY = "folkehjelp-chapters";

function headingsIn(element: XmlElement): XmlElement[] {
  if (/^h[1-4]$/.test(element.name)) return [element];
  return element.name === "footer" || element.name === "nav" ? [] : childElements(element).flatMap(headingsIn);
}

/** The pages have no markup for their facts, so the headings' order is all there is to go by. */
function read(page: XmlElement): Row {
  const headings = headingsIn(page).map((heading) => ({
    level: heading.name,
    text: textOf(heading)?.normalize() ?? "",
  }));
  const name = headings.find(({ level }) => level === "h1")?.text;
  if (!name) throw new RecordError("the page has no h1 with the chapter's name");
  const start = headings.findIndex(({ level, text }) => level === "h3" && /^aktivitetsområder/i.test(text));
  const after = start < 0 ? [] : headings.slice(start + 1);
  const end = after.findIndex(({ level }) => level !== "h4");
  return { name, activities: after.slice(0, end < 0 ? undefined : end).flatMap(({ text }) => text || []) };
}

export default defineSource({
  ...organisation("Norsk Folkehjelp", "https://folkehjelp.no/"),
  key: KEY,
  name: "Norsk Folkehjelp chapters",
  description: "The local chapters of Norsk Folkehjelp and their fields of activity, from their web pages.",
  questions: ["Which kommuner have a Norsk Folkehjelp chapter, and what does it do?"],
  tags: { provider: "folkehjelp", topic: "ngo-supply", geo: "kommune", cadence: "irregular" },
  schedule: "10 7 * * 1",
  freshnessDays: 365,
  expectedSize: { records: 108 },
  ...sitemapPages({
    key: KEY,
    home: "https://folkehjelp.no/",
    // localBranches, localBranchSites and localBranchEvents are other things.
    sitemaps: /localBranch(?![a-z])/i,
    folder: "/lokallag/",
    minPages: 50,
    columns: {
      name: { type: "text", description: "The page's main heading." },
      activities: { type: "jsonb", description: "Its fields of activity, as an array." },
    },
    version: 1,
    read,
  }),
  notes: {
    rhythm: "The sitemap is read weekly. A page is fetched when its `lastmod` has moved, at one request a second.",
    checkedOn: "The real robots.txt. Sitemaps and pages only on a stand-in, as no real one was at hand.",
    quirks: [
      "A chapter that leaves the sitemap stays, with `is_active` false.",
      "A sitemap with fewer than 50 chapters fails the run.",
      "Some chapters span several kommuner, and some have none.",
    ],
  },
});
