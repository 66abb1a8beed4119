import { columnsOf, type Tx } from "../../base/db/pool.ts";
import { storableJson } from "../../base/db/storable.ts";
import type { SitemapPage } from "../../contract/feed.ts";

export async function logSitemap(tx: Tx, source: string, pages: SitemapPage[]): Promise<void> {
  await tx.query(
    `insert into raw.sitemap_log (source_slug, url, lastmod)
     select $1, *
     from unnest($2::text[], $3::text[])
     on conflict (source_slug, url) do update set lastmod = excluded.lastmod, last_seen_at = now()`,
    [source, ...columnsOf(storableJson(pages), "url", "lastmod")],
  );
}
