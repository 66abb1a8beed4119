import type { Context, MiddlewareHandler } from "hono";
import { sharedWhileRunning } from "../../libs/base/runtime/service.ts";
import type { Pack } from "../../libs/contract/pack.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import type { Knowledge } from "../../libs/engine/registry/registry.ts";
import { packsInUse } from "../../libs/engine/status/packs-in-use.ts";

type Packs = Knowledge["packs"];

/** Which packs the pages show. */
class ShownPacks {
  /** As last read. An error's page takes these, since the database may be what failed. */
  lastKnown: Packs = [];

  constructor(private readonly engine: Engine) {}

  readonly inUse = sharedWhileRunning(async (): Promise<Packs> => {
    const { reader, registry, settings } = this.engine;
    this.lastKnown = await packsInUse(reader.errands, registry, settings.sources);
    return this.lastKnown;
  });

  async unused(): Promise<Packs> {
    const used = await this.inUse();
    return this.engine.registry.knowledge.packs.filter((pack) => !used.includes(pack));
  }
}

declare module "hono" {
  interface ContextVariableMap {
    packs: ShownPacks;
  }
}

/** Gives every page `c.var.packs`. A request that draws no page costs no query. */
export function providePacks(engine: Engine): MiddlewareHandler {
  const packs = new ShownPacks(engine);
  return (c, next) => {
    c.set("packs", packs);
    return next();
  };
}

/** The example of the first pack in use that has one. */
export async function exampleOf<Name extends keyof Pack["examples"]>(
  c: Context,
  name: Name,
): Promise<Pack["examples"][Name] | undefined> {
  return (await c.var.packs.inUse()).find(({ examples }) => examples[name])?.examples[name];
}

export const atlasesInUse = async (c: Context): Promise<NonNullable<Pack["atlas"]>[]> =>
  (await c.var.packs.inUse()).flatMap(({ atlas }) => atlas ?? []);
