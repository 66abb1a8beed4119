import type { Context } from "hono";
import { html } from "hono/html";
import type { Child } from "hono/jsx";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { Atlas, Directory } from "../../libs/contract/atlas.ts";
import type { Pack } from "../../libs/contract/pack.ts";
import { capitalised } from "./parts.tsx";

const POLICY = [
  "default-src 'none'",
  ...["style-src", "script-src", "img-src", "connect-src", "form-action"].map((directive) => `${directive} 'self'`),
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join("; ");

const SECTIONS = { Console: "/", Search: "/search", Data: "/data" };

type Section = keyof typeof SECTIONS | Atlas | Directory;

/** The fixed sections, and then the map and the directory of each pack that has them. */
function menuOf(packs: readonly Pack[]): { section: string | Section; label: string; path: string }[] {
  const maps = packs.flatMap(({ name, atlas }) => (atlas ? { name, atlas } : []));
  return [
    ...Object.entries(SECTIONS).map(([label, path]) => ({ section: label, label, path })),
    ...maps.map(({ name, atlas }) => ({
      section: atlas,
      label: maps.length > 1 ? `Map of ${name}` : "Map",
      path: atlas.featured.path ?? atlas.path,
    })),
    ...maps.flatMap(({ name, atlas: { directory } }) =>
      directory
        ? {
            section: directory,
            label: capitalised(directory.many) + (maps.length > 1 ? ` of ${name}` : ""),
            path: directory.path,
          }
        : [],
    ),
  ];
}

export interface Page {
  title: string;
  section?: Section;
  /** For a page that may name people. */
  noindex?: boolean;
  /** For a page that shows what the visitor sent. */
  isConfidential?: boolean;
  status?: ContentfulStatusCode;
}

export async function renderPage(c: Context, page: Page, content: Child): Promise<Response> {
  const { title, section, noindex, status = 200 } = page;
  const { packs } = c.var;
  const menu = menuOf(status >= 500 ? packs.lastKnown : await packs.inUse().catch(() => packs.lastKnown));
  c.header("content-security-policy", POLICY);
  c.header("cache-control", section === "Console" || page.isConfidential ? "no-store" : "no-cache");
  if (noindex) c.header("x-robots-tag", "noindex");
  const document = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        {noindex && <meta name="robots" content="noindex" />}
        <title>{`${title} · Moisson`}</title>
        <link rel="icon" href="/assets/icon.svg" />
        <link rel="stylesheet" href="/assets/base.css" />
        <link rel="stylesheet" href="/assets/pages.css" />
        <script type="module" src="/assets/pages.js" />
      </head>
      <body>
        <a class="skip" href="#main">
          Skip to the content
        </a>
        <header class="top">
          <span class="brand">
            <img src="/assets/icon.svg" alt="" width="22" height="22" /> Moisson
          </span>
          <nav aria-label="Sections">
            {menu.map((item) => (
              <a href={item.path} aria-current={item.section === section ? "page" : undefined}>
                {item.label}
              </a>
            ))}
          </nav>
        </header>
        <main id="main">{content}</main>
        <p id="status" role="status" />
      </body>
    </html>
  );
  return c.html(html`<!doctype html>${document}`, status);
}
