// Notes which fields of an entry its parser reads. The readers of XML, JSON and CSV report here, by the entry's bytes.

/** The path that a value has in its entry. Only a path that is reported is ever spelt out. */
export interface FieldPath {
  below(name: string): FieldPath;
  attribute(name: string): FieldPath;
  readonly isIgnored: boolean;
  /** True if it is ignored with all that lies below it. */
  readonly isWhollyIgnored: boolean;
  /** Says that it holds a value which nobody has read. */
  report(): void;
}

/** Walks what a reader gave out, once the parser has finished, and reports each value that was left unread. */
type Inspection = (top: FieldPath) => void;

/** By the path that each reading starts from. A second reading of the same bytes replaces the first. */
export type FieldWatch = Map<string, Inspection>;

const watches = new WeakMap<Buffer, FieldWatch>();

export const startWatching = (bytes: Buffer): void => void watches.set(bytes, new Map());

/** A watch holds the whole parsed entry, so it is let go as soon as it has been looked at. */
export function stopWatching(bytes: Buffer): FieldWatch | undefined {
  const watch = watches.get(bytes);
  watches.delete(bytes);
  return watch;
}

/** Undefined unless a parser that accounts for its fields is at work on these bytes. */
export const watchOf = (bytes: Buffer): FieldWatch | undefined => watches.get(bytes);
