import type { Figures } from "./figures.ts";

/** A name, the two figures whose ratio it is, and the bound that the ratio must keep. */
type Target = [name: string, numerator: string, denominator: string, bound: { min: number } | { max: number }];

const TARGETS: Target[] = [
  ["First load of decisions, against the recipe", "decisions, recipe (s)", "decisions, Moisson (s)", { min: 3 }],
  ["First load of articles, against the recipe", "articles, recipe (s)", "articles, Moisson (s)", { min: 3 }],
  [
    "Articles into a corpus being searched, against the recipe",
    "searched corpus, recipe (s)",
    "searched corpus, Moisson (s)",
    { min: 2 },
  ],
  ...["decisions", "articles"].flatMap((work): Target[] => [
    [`Re-issued ${work}, against their first load`, `${work}, Moisson (s)`, `${work}, re-issued (s)`, { min: 6 }],
    [
      `Peak memory at ten times the ${work}`,
      `${work}, Moisson, peak of a process (MB)`,
      `${work}, a tenth, peak of a process (MB)`,
      { max: 1.25 },
    ],
    [
      `A diff of ${work}, large corpus against small`,
      `large corpus, diff of ${work} (s)`,
      `small corpus, diff of ${work} (s)`,
      { max: 1.5 },
    ],
  ]),
  [
    "Peak memory, large corpus against small",
    "large corpus, load, peak of a process (MB)",
    "small corpus, load, peak of a process (MB)",
    { max: 1.25 },
  ],
  ...["search", "reference", "who cites"].map(
    (read): Target => [
      `p95 of ${read}, large corpus against small`,
      `large corpus, ${read}, p95 (ms)`,
      `small corpus, ${read}, p95 (ms)`,
      { max: 2 },
    ],
  ),
  ["A diff with 3,000 waiting, against 300", "many waiting, a diff (ms)", "few waiting, a diff (ms)", { max: 1.3 }],
  ["A day of BODACC on ten times the notices", "many notices, a day (s)", "few notices, a day (s)", { max: 1.3 }],
  ["Start-up, against the other build", "status, the other build (s)", "status, this build (s)", { min: 3 }],
  ["A CSV of a million rows, against COPY", "CSV, sync (s)", "CSV, copy (s)", { max: 4 }],
  [
    "Peak memory at ten times the rows",
    "CSV, sync, peak of a process (MB)",
    "CSV, a tenth, sync, peak of a process (MB)",
    { max: 1.25 },
  ],
  [
    "Peak memory on ten times the register",
    "register, peak of a process (MB)",
    "register, a tenth, peak of a process (MB)",
    { max: 1.25 },
  ],
  ["Eight workers against one", "1 workers (s)", "8 workers (s)", { min: 6 }],
];

/** The targets whose figures this run has, as a Markdown table. */
export function targetTable(figures: Figures): string {
  const rows = TARGETS.flatMap(([name, numerator, denominator, bound]) => {
    const ratio = figures.median(numerator) / figures.median(denominator);
    const [wanted, isMet] =
      "min" in bound ? [`at least ${bound.min}×`, ratio >= bound.min] : [`at most ${bound.max}×`, ratio <= bound.max];
    return Number.isNaN(ratio) ? [] : `| ${name} | ${ratio.toFixed(2)}× | ${wanted} | ${isMet ? "met" : "MISSED"} |`;
  });
  return ["| Target | Ratio | Wanted | |", "|---|---|---|---|", ...rows].join("\n");
}
