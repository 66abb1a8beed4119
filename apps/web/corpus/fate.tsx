import type { FC } from "hono/jsx";
import { OUTCOME_WORDS, type Review, remarkOn } from "../../../libs/stores/corpus/read/fate.ts";
import { documentPath } from "../paths.ts";

const TONES: Record<Review["outcome"], string> = {
  quashed: "bad",
  partly_quashed: "warn",
  upheld: "good",
  pending: "warn",
  other: "",
};

/** What later rulings did to a decision. */
export const Fate: FC<{ fate: Review[]; lead?: string }> = ({ fate, lead }) => (
  <>
    {fate.map((review) => (
      <>
        <p class="fate">
          {lead} <span class={`badge ${TONES[review.outcome]}`}>{OUTCOME_WORDS[review.outcome]}</span>{" "}
          {review.id && review.is_loaded ? (
            <a href={documentPath(review.id)}>{review.title ?? review.id}</a>
          ) : (
            (review.title ?? review.id)
          )}
          {remarkOn(review) && ` (${remarkOn(review)})`}
        </p>
        <Fate fate={review.fate} lead="That ruling in turn:" />
      </>
    ))}
  </>
);
