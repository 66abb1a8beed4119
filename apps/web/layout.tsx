import type { Context } from "hono";
import { html } from "hono/html";
import type { Child } from "hono/jsx";
import type { ContentfulStatusCode } from "hono/utils/http-status";

const POLICY = [
  "default-src 'none'",
  ...["style-src", "script-src", "img-src", "connect-src", "form-action"].map((directive) => `${directive} 'self'`),
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join("; ");

const SECTIONS = { Console: "/", Search: "/search", Data: "/data", Map: "/coverage-gap/barnefattigdom" };

export interface Page {
  title: string;
  section?: keyof typeof SECTIONS;
  /** For a page that may name people. */
  noindex?: boolean;
  status?: ContentfulStatusCode;
}

export function renderPage(c: Context, page: Page, content: Child): Response | Promise<Response> {
  const { title, section, noindex, status = 200 } = page;
  c.header("content-security-policy", POLICY);
  c.header("cache-control", section === "Console" ? "no-store" : "no-cache");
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
            {Object.entries(SECTIONS).map(([name, path]) => (
              <a href={path} aria-current={name === section ? "page" : undefined}>
                {name}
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
