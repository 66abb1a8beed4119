import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { Hono } from "hono";
import { etag } from "hono/etag";
import { getMimeType } from "hono/utils/mime";
import { packageRoot } from "../../libs/base/config/package-root.ts";

const FOLDER = join(packageRoot, "assets");

export function createAssets(): Hono {
  const routes = new Hono();
  for (const name of readdirSync(FOLDER)) {
    const content = readFileSync(join(FOLDER, name), "utf8");
    const headers = { "content-type": getMimeType(extname(name)) ?? "text/plain", "cache-control": "no-cache" };
    routes.get(`/assets/${name}`, etag(), (c) => c.body(content, 200, headers));
  }
  // Crawlers and browsers ask for these unprompted, and must not meet the password prompt.
  routes.get("/robots.txt", (c) => c.text("User-agent: *\nDisallow: /api/\nDisallow: /*/csv\n"));
  return routes.get("/favicon.ico", (c) => c.redirect("/assets/icon.svg"));
}
