// The configuration with which the grown corpus is loaded. A row of its files has all that a record needs.

import { paragraphsOf } from "../../../libs/base/formats/html.ts";
import { defineConfig } from "../../../libs/contract/config.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import { benchSource } from "../relevance/question-set.ts";
import { COLUMNS, KINDS } from "./grown-corpus.ts";

const sources: Source[] = KINDS.map((kind) =>
  benchSource(
    { key: `grown-${kind}`, jurisdiction: "fr", language: "fr", kinds: [kind] },
    { required: COLUMNS, idOf: ({ id }) => `fr.${id}` },
    ({ date, end, title, text = "", tags = "" }, id) => ({
      id,
      kind,
      date,
      date_end: end || undefined,
      title,
      body: paragraphsOf(text),
      tags: { ...JSON.parse(tags), content_quality: "native_raw" },
    }),
  ),
);

export default defineConfig({ sources });
