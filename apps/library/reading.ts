import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { heldLanguages } from "../../libs/stores/corpus/read/coverage.ts";
import { discover } from "../../libs/stores/corpus/read/discover.ts";
import type { SearchRequest } from "../../libs/stores/corpus/read/requests.ts";
import { search } from "../../libs/stores/corpus/read/search.ts";

export type SearchResult = Awaited<ReturnType<typeof search>>;
export type Discovery = Awaited<ReturnType<typeof discover>>;

/** With no language given, it searches the commonest in the corpus, or in the source that is asked for. */
export function searchOrDiscover(
  { reader, registry }: Engine,
  request: SearchRequest,
  given: { language?: string; source?: string },
): Promise<SearchResult | Discovery> {
  return reader.read(async (tx) => {
    const [commonest] = given.language ? [] : await heldLanguages(tx, given.source);
    const asked = { ...request, language: commonest ?? request.language };
    return (request.discover ? discover : search)(tx, asked, registry.knowledge.jurisdictions);
  });
}
