import type { Figures } from "./figures.ts";

const WORKS = {
  decisions: "First load of decisions",
  articles: "First load of articles",
  "searched corpus": "Articles, into a corpus being searched",
};
const CONTENDERS = {
  recipe: ["Plain recipe", "#9aa0a6"],
  Moisson: ["Moisson", "#2f7d4f"],
  floor: ["COPY and indexes only", "#c9ccd1"],
};
const [WIDTH, LABEL_WIDTH, BAR_WIDTH, ROW] = [680, 170, 440, 22];

/** Median times as bars, in SVG. */
export function chartOf(figures: Figures): string {
  const secondsOf = (work: string, contender: string): number => figures.median(`${work}, ${contender} (s)`);
  const longest = Math.max(...Object.keys(WORKS).map((work) => secondsOf(work, "recipe") || 0));
  const shapes: string[] = [];
  let y = 0;
  for (const [work, title] of Object.entries(WORKS)) {
    y += ROW + 8;
    shapes.push(`<text x="12" y="${y}" font-weight="bold">${title}</text>`);
    for (const [contender, [label, colour]] of Object.entries(CONTENDERS)) {
      const seconds = secondsOf(work, contender);
      if (Number.isNaN(seconds)) continue;
      const width = Math.round((seconds / longest) * BAR_WIDTH);
      y += ROW;
      shapes.push(
        `<text x="12" y="${y}">${label}</text>` +
          `<rect x="${LABEL_WIDTH}" y="${y - 13}" width="${width}" height="16" fill="${colour}"/>` +
          `<text x="${LABEL_WIDTH + width + 6}" y="${y}">${Math.round(seconds)} s</text>`,
      );
    }
  }
  const font = 'font-family="sans-serif" font-size="13" fill="#202124"';
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 16}" ${font}>
<title>Median load times, in seconds</title>
<rect width="100%" height="100%" fill="#fff"/>
${shapes.join("\n")}
</svg>
`;
}
