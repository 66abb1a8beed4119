import type { Member } from "../../libs/feeds/stand-ins/archive.ts";
import { type Archive, baseArchive, diffArchive } from "../../libs/packs/fr/demo/dila-files.ts";
import { articleId, LegiText, type Link } from "../../libs/packs/fr/demo/legislation.ts";
import type { Random } from "./random.ts";

interface TextState {
  text: LegiText;
  articles: Map<number, string>;
}

const LINK_TYPES = ["CITATION", "MODIFIE", "MODIFICATION", "ABROGATION", "TXT_SOURCE"];

/** LEGI as a publisher keeps it: a state that changes at random, and can be published as a diff or as a base. */
export class LegiHistory {
  private texts: TextState[] = [];
  private lastSerial = 0;
  private delivered: Member[] = [];
  private deletedLines: string[] = [];

  constructor(private readonly random: Random) {
    for (let count = 0; count < 4; count++) this.addText();
  }

  private article({ text, articles }: TextState, serial: number): Member {
    const wording = articles.get(serial) ?? "";
    // Links follow from the wording, so that a base and a diff write the same file.
    const links = [...wording.slice(-2)].map(Number).map(
      (digit): Link => ({
        type: LINK_TYPES[digit % LINK_TYPES.length] ?? "",
        direction: digit % 2 ? "source" : "cible",
        id: digit > 0 ? articleId(digit) : undefined,
      }),
    );
    return text.article({ id: articleId(serial), label: String(serial) }, wording, { links });
  }

  private struct({ text, articles }: TextState): Member {
    return text.struct([...articles.keys()].map((serial) => ({ id: articleId(serial) })));
  }

  private filesOf(state: TextState): Member[] {
    return [
      ...[...state.articles.keys()].map((serial) => this.article(state, serial)),
      this.struct(state),
      state.text.version(),
    ];
  }

  private reword(state: TextState, serial: number): void {
    state.articles.set(serial, `draw ${100 + this.random.below(1e6)}`);
  }

  private addText(): void {
    const state = { text: new LegiText(++this.lastSerial, `Décret fictif ${this.lastSerial}`), articles: new Map() };
    for (let count = 0; count < 4; count++) this.reword(state, ++this.lastSerial);
    this.texts.push(state);
    this.delivered.push(...this.filesOf(state));
  }

  private amend(state: TextState): void {
    const [dropped, reworded = ++this.lastSerial] = this.random.some([...state.articles.keys()], 2);
    if (dropped) this.deletedLines.push(this.article(state, dropped).path);
    state.articles.delete(dropped ?? 0);
    const changed = [reworded, ++this.lastSerial];
    for (const serial of changed) this.reword(state, serial);
    this.delivered.push(...changed.map((serial) => this.article(state, serial)), this.struct(state));
  }

  /** Only some files are sent again, and the file list names only some of the old paths. */
  private move(state: TextState): void {
    const listed = this.random.some(this.filesOf(state), this.random.below(4));
    this.deletedLines.push(`${state.text.folder} D`, ...listed.map(({ path }) => path));
    state.text = state.text.moved();
    this.delivered.push(...this.random.some(this.filesOf(state), 1 + this.random.below(3)));
  }

  private remove(state: TextState): void {
    this.deletedLines.push(`${state.text.folder} D`);
    this.texts = this.texts.filter((other) => other !== state);
    this.addText();
  }

  /** Changes three texts, and returns the diff that says so. */
  nextDiff(stamp: string): Archive {
    [this.delivered, this.deletedLines] = [[], []];
    for (const state of this.random.some(this.texts, 3))
      this[this.random.pick(["amend", "amend", "move", "move", "remove"] as const)](state);
    return diffArchive("legi", stamp, this.random.some(this.delivered, this.delivered.length), this.deletedLines);
  }

  /** Each article's text, by its serial. */
  wordings(): [number, string][] {
    return this.texts.flatMap(({ articles }) => [...articles]);
  }

  base(stamp: string): Archive {
    const files = this.texts.flatMap((state) => this.filesOf(state));
    return baseArchive("legi", stamp, this.random.some(files, files.length));
  }
}
