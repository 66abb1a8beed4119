/**
 * The documents `d` from which the edges of `links` start, each once. `offset 0` keeps the planner from flattening the
 * subquery, so it fetches each by its id and cannot start from the documents instead.
 */
export const linkingDocuments = (links: string): string => `
  (select distinct source_id from ${links}) as linked,
  lateral (select * from corpus.documents where id = linked.source_id offset 0) d`;
