import { Hono } from "hono";
import type { RestClient } from "../catalogue/rest-client.ts";
import { pathPart } from "../requests.ts";
import { kommunePage, kommunerPage } from "./kommune.tsx";
import { mapPage } from "./map-page.tsx";

export function createMapPages(client: RestClient): Hono {
  return new Hono()
    .on("GET", ["/coverage-gap/barnefattigdom", "/map"], (c) => mapPage(c, client))
    .get("/kommuner", (c) => kommunerPage(c, client))
    .get("/kommuner/:nr", (c) => kommunePage(c, client, pathPart(c, "nr")));
}
