import { Hono } from "hono";
import type { Reader } from "../../../libs/base/db/reader.ts";
import type { Jurisdictions } from "../../../libs/contract/jurisdiction.ts";
import { pathPart } from "../requests.ts";
import { citeForm, citePage } from "./cite.tsx";
import { documentPage } from "./document.tsx";
import { searchPage } from "./search.tsx";

export function createCorpusPages(reader: Reader, jurisdictions: Jurisdictions): Hono {
  return new Hono()
    .get("/search", (c) => searchPage(c, reader, jurisdictions))
    .get("/cite", citeForm)
    .post("/cite", (c) => citePage(c, reader, jurisdictions))
    .get("/doc/:id{.+}", (c) => documentPage(c, reader, jurisdictions, pathPart(c, "id")));
}
