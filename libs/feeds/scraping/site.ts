import robotsParser from "robots-parser";
import { DamagedFileError, PermanentError, RecordError } from "../../base/errors/errors.ts";
import { findAll, parseXml, textAt } from "../../base/formats/xml.ts";
import { type Reply, USER_AGENT } from "../../base/http/client.ts";
import { describePage } from "../../base/http/server-words.ts";
import { displayUrl } from "../../base/log/redact.ts";
import type { Publisher, SitemapPage } from "../../contract/feed.ts";

const MAX_SITEMAPS = 50;
const MAX_PAGES = 50_000;
const MAX_CRAWL_DELAY_MS = 60_000;

type Robots = {
  isAllowed(url: string, agent: string): boolean | undefined;
  getCrawlDelay(agent: string): number | undefined;
  getSitemaps(): string[];
};
const readRobots = robotsParser as unknown as (url: string, text: string) => Robots;

/** The operator's own agent, if robots.txt has rules for it. Another name does not escape the rules for Moisson. */
function agentUnder(rules: string, sent: string): string {
  const nameOf = (agent = ""): string | undefined => agent.split("/")[0]?.trim().toLowerCase();
  const named = [...rules.matchAll(/^[ \t]*user-agent[ \t]*:([^#\r\n]*)/gim)].map(([, agent]) => nameOf(agent));
  return named.includes(nameOf(sent)) ? sent : USER_AGENT;
}

/** A site as its robots.txt lets it be read. Its pages keep their public addresses when a mirror serves them. */
export class Site {
  private constructor(
    private readonly publisher: Publisher,
    private readonly home: URL,
    private readonly robots: Robots,
    private readonly agent: string,
  ) {}

  static async open(publisher: Publisher, home: string): Promise<Site> {
    const reply = await publisher.http.fetch(new URL("/robots.txt", publisher.address), { accept: [404, 410] });
    const rules = reply.status < 400 ? reply.body.toString() : "";
    const robots = readRobots(new URL("/robots.txt", home).href, rules);
    return new Site(publisher, new URL(home), robots, agentUnder(rules, publisher.http.userAgent));
  }

  /** The public address of a link. Undefined if it leads to another site. */
  own(link: string | undefined): URL | undefined {
    const url = link && URL.canParse(link) ? new URL(link) : undefined;
    const hosts = [this.home.host, `www.${this.home.host}`, this.publisher.address.host];
    return url && hosts.includes(url.host)
      ? Object.assign(new URL(this.home), { pathname: url.pathname, search: url.search })
      : undefined;
  }

  allows(url: URL): boolean {
    return this.robots.isAllowed(url.href, this.agent) === true;
  }

  async fetch({ pathname, search }: URL, accept: number[] = []): Promise<Reply<Buffer>> {
    const { address, http } = this.publisher;
    const reply = await http.fetch(Object.assign(new URL(address), { pathname, search }), { accept });
    const delayMs = Math.min(1000 * (this.robots.getCrawlDelay(this.agent) ?? 0), MAX_CRAWL_DELAY_MS);
    if (delayMs > 0) await http.rest(address, delayMs);
    return reply;
  }

  /** The pages of the sitemaps that robots.txt names. Of an index, only the parts that `isWanted` takes are read. */
  async pages(isWanted: (sitemap: URL) => boolean): Promise<SitemapPage[]> {
    const named = this.robots.getSitemaps().flatMap((link) => this.own(link)?.href ?? []);
    const sitemaps = new Set(named.length > 0 ? named : [new URL("/sitemap.xml", this.home).href]);
    const pages = new Map<string, SitemapPage>();
    for (const sitemap of sitemaps) {
      if (!this.allows(new URL(sitemap)))
        throw new PermanentError(`robots.txt forbids ${sitemap}. Ask the site's owner for access.`);
      const reply = await this.fetch(new URL(sitemap));
      const html = describePage(reply);
      if (html)
        throw new DamagedFileError(`${displayUrl(reply.url)} is not a sitemap: it is ${html}. Try again later.`);
      try {
        const root = parseXml(reply.body);
        for (const part of findAll(root, "sitemap").flatMap((each) => this.own(textAt(each, "loc")) ?? []))
          if (isWanted(part)) sitemaps.add(part.href);
        for (const page of findAll(root, "url")) {
          const url = this.own(textAt(page, "loc"))?.href;
          if (url) pages.set(url, { url, lastmod: textAt(page, "lastmod") ?? null });
        }
      } catch (cause) {
        if (!(cause instanceof RecordError)) throw cause;
        throw new DamagedFileError(`${displayUrl(reply.url)} is not a sitemap: ${cause.message}`);
      }
      if (sitemaps.size > MAX_SITEMAPS || pages.size > MAX_PAGES)
        throw new PermanentError(
          `${this.home.host} has over ${MAX_SITEMAPS} wanted sitemaps or ${MAX_PAGES} pages. ` +
            "Narrow the source's patterns.",
        );
    }
    return [...pages.values()];
  }
}
