import { Hono } from "hono";
import type { Reader } from "../../../libs/base/db/reader.ts";
import { pathPart } from "../requests.ts";
import { documentPage } from "./document.tsx";
import { searchPage } from "./search.tsx";

export function createCorpusPages(reader: Reader): Hono {
  return new Hono()
    .get("/search", (c) => searchPage(c, reader))
    .get("/doc/:id{.+}", (c) => documentPage(c, reader, pathPart(c, "id")));
}
