import { createRequire } from "node:module";

/** A library that is slow to load, and that many commands never call, is loaded by the first call. */
export function atFirstUse<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => (library ??= createRequire(import.meta.url)(name) as Library);
}
