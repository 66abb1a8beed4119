import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { packageRoot } from "../../libs/base/config/package-root.ts";
import { loadRegistry } from "../../libs/compose.ts";
import { commandsPage } from "./commands-page.ts";
import { modelPages } from "./model-pages.ts";
import { sourcePages } from "./source-pages.ts";

const registry = await loadRegistry();
for (const [path, page] of [
  ...sourcePages(registry),
  ...modelPages(registry),
  ["docs/commands.md", commandsPage()] as const,
]) {
  await mkdir(dirname(join(packageRoot, path)), { recursive: true });
  await writeFile(join(packageRoot, path), page);
}
