// The publisher's own divisions, `art_N` and `anx_N`, which newer pages have.
import type { XmlElement } from "../../../../base/formats/xml.ts";
import type { ParseContext } from "../../../../contract/record.ts";
import { articleKey } from "../../law/articles.ts";
import { type Piece, shown } from "./pieces.ts";
import { isLabel, leadingHeading, numberIn, OPENING_MARK } from "./wording.ts";

const isStartOfArticle = ({ text, role }: Piece): boolean => text !== "" && role !== "section" && role !== "subtitle";

/** The printed number is the one that people cite, so the division's id only stands in for it. */
function openArticleFrame(piece: Piece, id: string, taken: Set<string>, context: ParseContext): void {
  const given = articleKey(id.slice("art_".length).replaceAll("_", " "));
  const isHeaded = piece.role === "article" || leadingHeading(piece.text)?.text === piece.text;
  const printed = isHeaded ? (piece.key ?? numberIn(piece.text)) : undefined;
  const key = printed && !(given && taken.has(printed)) ? printed : given;
  if (given && key !== printed)
    context.warn(
      printed ? "article_repeated" : "unreadable_heading",
      `"${shown(piece)}" gives no number of its own, so that of its division, ${id}, is used`,
    );
  if (key) taken.add(key);
  Object.assign(piece, { role: "article", key, missingHeading: isHeaded ? undefined : `Article ${key}` });
}

function openAnnexFrame(piece: Piece, id: string): void {
  if (piece.role !== "annex" && !isLabel(piece.text)) piece.missingHeading = `Annex ${id.slice("anx_".length)}`;
  piece.role = "annex";
}

/** Each of the publisher's divisions has one heading. Whatever else looks like one inside it is quoted. */
export function trustFrames(pieces: readonly Piece[], context: ParseContext): void {
  const [opened, taken] = [new Set<XmlElement>(), new Set<string>()];
  for (const piece of pieces) {
    const { frame } = piece.block;
    const id = frame?.attributes.id ?? "";
    if (!frame) continue;
    if (opened.has(frame)) {
      const namesAnnex = piece.role === "annex" && id.startsWith("anx_") && !OPENING_MARK.test(piece.text);
      piece.role = piece.role === "subtitle" || namesAnnex ? "subtitle" : "text";
    } else if (id.startsWith("anx_") ? piece.text !== "" : isStartOfArticle(piece)) {
      opened.add(frame);
      if (id.startsWith("anx_")) openAnnexFrame(piece, id);
      else openArticleFrame(piece, id, taken, context);
    }
  }
}
