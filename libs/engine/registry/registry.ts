import { PermanentError, UsageError } from "../../base/errors/errors.ts";
import { likelyMeant } from "../../base/errors/typos.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Jurisdiction } from "../../contract/jurisdiction.ts";
import type { ModelSupply, Pack } from "../../contract/pack.ts";

/** `my-source` is `MY_SOURCE` in the names of settings. */
export function settingPrefix(key: string): string {
  return `MOISSON_${key.toUpperCase().replaceAll("-", "_")}`;
}

/** What the packs and the configuration bring besides sources. */
export interface Knowledge {
  /** Each with the keys of its sources. */
  packs: readonly (Pack & { sourceKeys: string[] })[];
  jurisdictions: readonly Jurisdiction[];
  models: readonly ModelSupply[];
}

/** Every definition that this process works with. */
export class Registry {
  readonly all: readonly Source[];

  constructor(
    sources: readonly Source[],
    readonly knowledge: Knowledge,
  ) {
    const taken = new Set<string>();
    for (const { key } of sources.flatMap((source) => [source, ...source.subSources])) {
      if (taken.has(settingPrefix(key))) throw new PermanentError(`key: two sources are called "${key}". Rename one.`);
      taken.add(settingPrefix(key));
    }
    this.all = sources.toSorted((a, b) => a.key.localeCompare(b.key));
  }

  withSources(sources: readonly Source[]): Registry {
    return new Registry(sources, this.knowledge);
  }

  find(key: string): Source | undefined {
    return this.all.find((source) => source.key === key);
  }

  /** Takes a key as a person typed it. */
  get(typed: string): Source {
    const key = typed.trim().toLowerCase().slice(0, 100);
    const source = this.find(key);
    if (source) return source;
    const nearest = likelyMeant(
      key,
      this.all.map((known) => known.key),
    );
    const hint = nearest ? ` Did you mean "${nearest}"?` : "";
    throw new UsageError(`There is no source "${key}".${hint} \`moisson sources\` lists them.`);
  }
}
