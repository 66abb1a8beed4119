import type { Member } from "../../../feeds/stand-ins/archive.ts";
import { articleId, LegiText, type Link, type Listed, sectionId } from "./legislation.ts";

const code = new LegiText(1);
const chapter: Listed = { id: sectionId(1), label: "Chapitre Ier : Des dragons" };
const lasting: Listed = { id: articleId(2), label: "L2" };

const FIRST_WORDING = "<p>Un dragon ne peut garder qu'un seul trésor.</p>";
const SECOND_WORDING = "<p>Un dragon peut garder deux trésors, s'il les déclare.</p>";

/** A decree of one article, which declares from its own end what it does to the code. */
function decree(serial: number, title: string, start: string, link: Link): Member[] {
  const text = new LegiText(serial, title);
  const only: Listed = { id: articleId(serial * 10), label: "1", start };
  return [
    text.version({ start }),
    text.struct([only]),
    text.article(only, "<p>Disposition fictive.</p>", { links: [link] }),
  ];
}

/** A small code as a base, then the diff that amends its article L1, then the diff that repeals it. */
export function imaginaryCode(): [Member[], Member[], Member[]] {
  const original: Listed = { id: articleId(1), label: "L1" };
  const replaced: Listed = { ...original, end: "2024-01-01", state: "MODIFIE" };
  const amended: Listed = { id: articleId(3), label: "L1", start: "2024-01-01" };
  const repealed: Listed = { ...amended, end: "2026-01-01", state: "ABROGE" };
  const amendment: Link = {
    type: "MODIFIE",
    direction: "cible",
    id: articleId(20),
    label: "Décret fictif sur les trésors - art. 1",
  };
  const repeal: Link = {
    type: "ABROGATION",
    direction: "source",
    id: articleId(30),
    label: "Décret fictif de simplification - art. 1",
  };
  const withSecondVersion = (second: Listed, links: Link[]): Member[] => [
    code.article(replaced, FIRST_WORDING, { section: chapter, versions: [second, replaced] }),
    code.article(second, SECOND_WORDING, { section: chapter, versions: [second, replaced], links }),
    code.section(chapter, [replaced, second, lasting]),
  ];
  return [
    [
      code.article(original, FIRST_WORDING, { section: chapter }),
      code.article(lasting, "<p>Le feu d'un dragon est un outil de travail.</p>", { section: chapter }),
      code.section(chapter, [original, lasting]),
      code.struct([chapter]),
      code.version(),
    ],
    [
      ...withSecondVersion(amended, [amendment]),
      ...decree(2, "Décret fictif sur les trésors", "2024-01-01", {
        type: "MODIFIE",
        direction: "source",
        id: amended.id,
      }),
    ],
    [
      ...withSecondVersion(repealed, [amendment, repeal]),
      ...decree(3, "Décret fictif de simplification", "2026-01-01", {
        type: "ABROGE",
        direction: "source",
        id: amended.id,
      }),
    ],
  ];
}
