import { lookUpEach } from "../../../base/db/planner.ts";

/** The documents `d` from which the edges of `links` start, each once. */
export const linkingDocuments = (links: string): string => `
  (select distinct source_id from ${links}) as linked
  ${lookUpEach("select * from corpus.documents where id = linked.source_id")} as d`;
