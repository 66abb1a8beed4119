import { relative } from "node:path";
import { UsageError } from "../../libs/base/errors/errors.ts";
import type { Demo } from "../../libs/contract/demo.ts";
import type { Registry } from "../../libs/engine/registry/registry.ts";

export async function loadDemos({ knowledge }: Registry): Promise<Demo[]> {
  const demos = await Promise.all(knowledge.packs.flatMap(({ demo }) => demo?.() ?? []));
  if (demos.length === 0) throw new UsageError("No pack has a demo. `moisson sources` lists what can be loaded.");
  return demos;
}

export const sourceKeysOf = (demos: readonly Demo[]): string[] => demos.flatMap(({ sources }) => sources);

/** The commands that the packs suggest, each pointed at the demo's folder. */
export function whatToTry(demos: readonly Demo[], dataDir: string): string {
  const near = relative(process.cwd(), dataDir);
  const moisson = `  MOISSON_DATA_DIR="${near.startsWith("..") ? dataDir : near}" npx moisson`;
  const lines = demos.flatMap(({ hint }) =>
    hint ? [hint.introduction, ...hint.commands.map((command) => `${moisson} ${command}`)] : [],
  );
  return `All of it is fictitious. ${lines.join("\n")}`;
}
