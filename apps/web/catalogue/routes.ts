import { Hono } from "hono";
import { DIAGRAM_PATH } from "../paths.ts";
import { pathPart } from "../requests.ts";
import { cardsPage } from "./cards.tsx";
import { diagramPage } from "./diagram.tsx";
import { download } from "./download.ts";
import { findEndpoint } from "./entries.ts";
import type { RestClient } from "./rest-client.ts";
import { sourcePage, sourcesPage } from "./sources.tsx";
import { specPage } from "./spec.tsx";
import { tablePage } from "./table.tsx";

export function createCatalogue(client: RestClient): Hono {
  const routes = new Hono()
    .get("/data", (c) => cardsPage(c, client))
    .get("/data/", (c) => c.redirect("/data"))
    .get(DIAGRAM_PATH, (c) => diagramPage(c, client))
    .get("/data/sources", (c) => sourcesPage(c, client))
    .get("/data/sources/:id", (c) => sourcePage(c, client, pathPart(c, "id")));
  for (const [suffix, handle] of Object.entries({ "": tablePage, "/spec": specPage, "/csv": download }))
    routes.get(`/data/:table${suffix}`, async (c) =>
      handle(c, client, await findEndpoint(client, pathPart(c, "table"))),
    );
  return routes;
}
