import { type FieldPath, watchOf } from "./field-watch.ts";

const TARGET = Symbol("the value behind a watched one");

type Container = Record<string | symbol, unknown>;
const isContainer = (value: unknown): value is Container =>
  typeof value === "object" && value !== null && (Array.isArray(value) || value.constructor !== Date);

/** Stands in for the objects of one value, and notes each key that is asked of them. */
class Reads implements ProxyHandler<Container> {
  private readonly known = new Map<object, { standIn: Container; keys: Set<string> }>();

  standInFor<T>(value: T): T {
    if (!isContainer(value)) return value;
    if (!this.known.has(value)) this.known.set(value, { standIn: new Proxy(value, this), keys: new Set() });
    return this.known.get(value)?.standIn as T;
  }

  get(target: Container, key: string | symbol): unknown {
    if (typeof key === "symbol") return key === TARGET ? target : target[key];
    if (!Object.hasOwn(target, key)) return target[key];
    this.known.get(target)?.keys.add(key);
    return this.standInFor(target[key]);
  }

  private reportAll(given: unknown, path: FieldPath): void {
    if (path.isWhollyIgnored || given === null) return;
    if (Array.isArray(given)) for (const item of given) this.reportAll(item, path);
    else if (isContainer(given)) for (const key in given) this.reportAll(given[key], path.below(key));
    else if (typeof given !== "string" || given.trim() !== "") path.report();
  }

  /** `given` is what the publisher sent, and `taken` what the parser got in its place after the schema's check. */
  inspect(given: unknown, taken: unknown, path: FieldPath): void {
    if (!isContainer(given) || path.isWhollyIgnored) return;
    if (taken === undefined || taken === null) this.reportAll(given, path);
    // A schema that made something else of it has read it.
    else if (!isContainer(taken)) return;
    else if (Array.isArray(given) === Array.isArray(taken)) this.inspectKeys(given, taken, path);
    else if (Array.isArray(taken)) this.inspectKeys([given] as unknown as Container, taken, path);
  }

  private inspectKeys(given: Container, taken: Container, path: FieldPath): void {
    const [read, isList] = [this.known.get(taken)?.keys, Array.isArray(given)];
    if (isList && given.length !== taken.length) return;
    for (const key in given) {
      const value = given[key];
      if (value === null || value === "") continue;
      const place = isList ? path : path.below(key);
      if (read?.has(key)) this.inspect(value, taken[key], place);
      else this.reportAll(value, place);
    }
  }
}

/**
 * Gives back `taken`, a schema's result for `given`. If the bytes are watched, a field of it counts as read once it has
 * been asked for. `at` is the path of a value that was packed inside another, such as JSON in a cell.
 */
export function watchedJson<T>(bytes: Buffer, given: unknown, taken: T, at = ""): T {
  const watch = watchOf(bytes);
  if (!watch) return taken;
  const reads = new Reads();
  watch.set(at, (top) => reads.inspect(given, taken, at ? top.below(at) : top));
  return reads.standInFor(taken);
}

/** The same value, for a use that should not count as reading its fields, such as keeping a raw copy. */
export function unwatched<T>(value: T): T {
  return isContainer(value) ? ((value[TARGET] as T | undefined) ?? value) : value;
}
