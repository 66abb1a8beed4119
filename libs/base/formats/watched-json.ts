import { type FieldPath, watchOf } from "./field-watch.ts";

const TARGET = Symbol("the value behind a watched one");

/** Up to here, a list is searched faster than a map is made. */
const FEW_KEYS = 40;

type Container = Record<string | symbol, unknown>;
const isContainer = (value: unknown): value is Container =>
  typeof value === "object" && value !== null && (Array.isArray(value) || value.constructor !== Date);

interface Watched {
  readonly standIn: unknown;
  /** `given` is what the publisher sent, of which the parser got the stand-in's value after the schema's check. */
  inspect(given: Container, path: FieldPath): void;
}

/** A list of objects needs no proxy, which is slow: an item that nobody takes has no key read. */
const watched = (value: Container): Watched =>
  Array.isArray(value) && (value.length <= 1 || value.every(isContainer)) ? new Items(value) : new Reads(value);

class Items implements Watched {
  readonly standIn: unknown[] = [];
  private readonly below: (Watched | undefined)[] = [];

  constructor(taken: readonly unknown[]) {
    for (const item of taken) {
      const own = isContainer(item) ? watched(item) : undefined;
      this.below.push(own);
      this.standIn.push(own ? own.standIn : item);
    }
  }

  inspect(given: Container, path: FieldPath): void {
    const sent: unknown[] = Array.isArray(given) ? given : [given];
    // A schema that made something else of it has read it.
    if (path.isWhollyIgnored || sent.length !== this.below.length) return;
    for (let index = 0; index < sent.length; index++) {
      const [item, own] = [sent[index], this.below[index]];
      if (!isContainer(item)) continue;
      if (own) own.inspect(item, path);
      else if (this.standIn[index] === null || this.standIn[index] === undefined) reportAll(item, path);
    }
  }
}

/** Stands in for one object or list, and notes each key that is asked of it. */
class Reads implements Watched, ProxyHandler<Container> {
  readonly standIn: Container;
  /** The keys that were asked for, and at the same places the watches of their values. */
  private readonly keys: string[] = [];
  private below: (Watched | undefined)[] | undefined;
  private places: Map<string, number> | undefined;

  constructor(private readonly taken: Container) {
    this.standIn = new Proxy(taken, this);
  }

  private placeOf(key: string): number {
    const { keys } = this;
    if (keys.length <= FEW_KEYS) {
      for (let place = 0; place < keys.length; place++) if (keys[place] === key) return place;
      return -1;
    }
    this.places ??= new Map();
    for (let place = this.places.size; place < keys.length; place++) this.places.set(keys[place] as string, place);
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
    if (place >= 0) return this.below?.[place]?.standIn ?? value;
    this.keys.push(key);
    if (!isContainer(value)) return value;
    const own = watched(value);
    this.below ??= [];
    this.below[this.keys.length - 1] = own;
    return own.standIn;
  }

  inspect(given: Container, path: FieldPath): void {
    const { taken } = this;
    const isList = Array.isArray(taken);
    // A schema that made something else of it has read it.
    if (path.isWhollyIgnored || Array.isArray(given) !== isList || (isList && given.length !== taken.length)) return;
    for (const key in given) {
      const value = given[key];
      if (value === null || value === "") continue;
      const place = this.placeOf(key);
      if (place >= 0 && !isContainer(value)) continue;
      const own = isList ? path : path.below(key);
      if (place < 0 || taken[key] === null || taken[key] === undefined) reportAll(value, own);
      else this.below?.[place]?.inspect(value as Container, own);
    }
  }
}

function reportAll(given: unknown, path: FieldPath): void {
  if (path.isWhollyIgnored || given === null) return;
  if (Array.isArray(given)) for (const item of given) reportAll(item, path);
  else if (isContainer(given)) for (const key in given) reportAll(given[key], path.below(key));
  else if (!path.isIgnored && (typeof given !== "string" || given.trim() !== "")) path.report();
}

/**
 * Gives back `taken`, a schema's result for `given`. If the bytes are watched, a field of it counts as read once it has
 * been asked for. `at` is the path of a value that was packed inside another, such as JSON in a cell.
 */
export function watchedJson<T>(bytes: Buffer, given: unknown, taken: T, at = ""): T {
  const watch = watchOf(bytes);
  if (!watch || !isContainer(taken)) return taken;
  const reads = watched(taken);
  watch.set(at, (top) => isContainer(given) && reads.inspect(given, at ? top.below(at) : top));
  return reads.standIn as T;
}

/** The object behind a watched one, for a use that should not count as reading its fields. */
export function unwatched<T>(value: T): T {
  return isContainer(value) ? ((value[TARGET] as T | undefined) ?? value) : value;
}
