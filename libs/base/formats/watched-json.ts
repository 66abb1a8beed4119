import { type FieldPath, watchOf } from "./field-watch.ts";

const TARGET = Symbol("the value behind a watched one");

/** Up to here, a list is searched faster than a map is made. */
const FEW_KEYS = 40;

type Container = Record<string | symbol, unknown>;
const isContainer = (value: unknown): value is Container =>
  typeof value === "object" && value !== null && (Array.isArray(value) || value.constructor !== Date);

/** A list of objects needs no watch of its own: an item that nobody takes has no key read. */
const needsProxy = (value: Container): boolean =>
  !Array.isArray(value) || (value.length > 1 && !value.every(isContainer));

/** Stands in for one object or list, and notes each key that is asked of it. */
class Reads implements ProxyHandler<Container> {
  readonly standIn: Container;
  /** The keys that were asked for, and at the same places the watches of their values. */
  private readonly keys: string[] = [];
  private readonly below: (Reads | undefined)[] = [];
  private places: Map<string, number> | undefined;

  constructor(private readonly taken: Container) {
    this.standIn = needsProxy(taken)
      ? new Proxy(taken, this)
      : ((taken as unknown as unknown[]).map((item, index) => this.note(String(index), item)) as unknown as Container);
  }

  private note(key: string, value: unknown): unknown {
    const reads = isContainer(value) ? new Reads(value) : undefined;
    this.keys.push(key);
    this.below.push(reads);
    return reads ? reads.standIn : value;
  }

  private placeOf(key: string): number {
    if (this.keys.length <= FEW_KEYS) return this.keys.indexOf(key);
    this.places ??= new Map();
    for (let place = this.places.size; place < this.keys.length; place++)
      this.places.set(this.keys[place] as string, place);
    return this.places.get(key) ?? -1;
  }

  get(target: Container, key: string | symbol): unknown {
    const value = target[key];
    if (typeof key === "symbol") return key === TARGET ? target : value;
    if (
      (value === undefined && !(key in target)) ||
      typeof value === "function" ||
      (key === "length" && Array.isArray(target))
    )
      return value;
    const place = this.placeOf(key);
    return place < 0 ? this.note(key, value) : (this.below[place]?.standIn ?? value);
  }

  /** `given` is what the publisher sent, of which the parser got `taken` after the schema's check. */
  inspect(given: unknown, path: FieldPath): void {
    if (!isContainer(given) || path.isWhollyIgnored) return;
    const isList = Array.isArray(this.taken);
    const sent = (isList && !Array.isArray(given) ? [given] : given) as Container;
    // A schema that made something else of it has read it.
    if (Array.isArray(sent) !== isList || (isList && sent.length !== this.taken.length)) return;
    for (const key in sent) {
      const value = sent[key];
      if (value === null || value === "") continue;
      const place = this.placeOf(key);
      if (place >= 0 && !isContainer(value)) continue;
      const own = isList ? path : path.below(key);
      if (place < 0 || this.taken[key] === null || this.taken[key] === undefined) reportAll(value, own);
      else this.below[place]?.inspect(value, own);
    }
  }
}

function reportAll(given: unknown, path: FieldPath): void {
  if (path.isWhollyIgnored || given === null) return;
  if (Array.isArray(given)) for (const item of given) reportAll(item, path);
  else if (isContainer(given)) for (const key in given) reportAll(given[key], path.below(key));
  else if (typeof given !== "string" || given.trim() !== "") path.report();
}

/**
 * Gives back `taken`, a schema's result for `given`. If the bytes are watched, a field of it counts as read once it has
 * been asked for. `at` is the path of a value that was packed inside another, such as JSON in a cell.
 */
export function watchedJson<T>(bytes: Buffer, given: unknown, taken: T, at = ""): T {
  const watch = watchOf(bytes);
  if (!watch || !isContainer(taken)) return taken;
  const reads = new Reads(taken);
  watch.set(at, (top) => reads.inspect(given, at ? top.below(at) : top));
  return reads.standIn as T;
}

/** The object behind a watched one, for a use that should not count as reading its fields. */
export function unwatched<T>(value: T): T {
  return isContainer(value) ? ((value[TARGET] as T | undefined) ?? value) : value;
}
