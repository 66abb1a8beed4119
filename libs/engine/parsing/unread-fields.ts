import type { FieldPath, FieldWatch } from "../../base/formats/field-watch.ts";
import type { IgnoredFields, Parser } from "../../contract/record.ts";
import { MAX_UNREAD_PATHS } from "../ledger/tally.ts";

const MAX_REMEMBERED_PATHS = 20_000;
const MAX_PATH_CHARS = 300;

const endsWith = (path: string, end: string): boolean => path === end || path.endsWith(`/${end}`);

/** The paths that one parser has met, each with its verdict, so that a record's inspection compares no patterns. */
class KnownPaths {
  readonly exact: string[];
  readonly whole: string[];
  readonly top: Path;
  size = 0;
  found = new Set<string>();

  constructor(ignored: IgnoredFields) {
    const patterns = Object.values(ignored).flat();
    this.exact = patterns.filter((pattern) => !pattern.endsWith("/*"));
    this.whole = patterns.filter((pattern) => pattern.endsWith("/*")).map((pattern) => pattern.slice(0, -2));
    this.top = new Path(this, "");
  }
}

class Path implements FieldPath {
  readonly isWhollyIgnored: boolean;
  readonly isIgnored: boolean;
  private readonly children = new Map<string, Path>();
  private readonly attributes = new Map<string, Path>();

  constructor(
    private readonly known: KnownPaths,
    private readonly text: string,
  ) {
    this.isWhollyIgnored = known.whole.some((pattern) => endsWith(text, pattern));
    this.isIgnored = this.isWhollyIgnored || known.exact.some((pattern) => endsWith(text, pattern));
  }

  below(name: string): Path {
    return this.children.get(name) ?? this.add(this.children, "", name);
  }

  attribute(name: string): Path {
    return this.attributes.get(name) ?? this.add(this.attributes, "@", name);
  }

  private add(siblings: Map<string, Path>, mark: string, name: string): Path {
    // A parser's name is a slice of the whole file, which the map would keep alive.
    const ownName = Buffer.from(name.slice(0, MAX_PATH_CHARS)).toString();
    const child = new Path(this.known, `${this.text ? `${this.text}/` : ""}${mark}${ownName}`.slice(0, MAX_PATH_CHARS));
    if (this.known.size++ < MAX_REMEMBERED_PATHS) siblings.set(ownName, child);
    return child;
  }

  report(): void {
    if (!this.isIgnored && this.known.found.size < MAX_UNREAD_PATHS) this.known.found.add(this.text);
  }
}

const knownByList = new WeakMap<IgnoredFields, KnownPaths>();

function knownPaths(ignored: IgnoredFields): KnownPaths {
  const known = knownByList.get(ignored) ?? new KnownPaths(ignored);
  knownByList.set(ignored, known);
  return known;
}

/** The paths of an entry that hold a value, and that its parser has neither read nor named in `ignores`. */
export function unreadPaths(watch: FieldWatch, ignored: IgnoredFields): string[] {
  const known = knownPaths(ignored);
  known.found = new Set();
  for (const inspect of watch.values()) inspect(known.top);
  return [...known.found];
}

/** Whether today's parser would still report a path that an earlier load met. */
export function isStillUnread({ ignores }: Parser, path: string): boolean {
  if (!ignores) return false;
  let place = knownPaths(ignores).top;
  for (const name of path.split("/")) {
    place = place.below(name);
    if (place.isWhollyIgnored) return false;
  }
  return !place.isIgnored;
}
