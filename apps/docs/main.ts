import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { packageRoot } from "../../libs/config/package-root.ts";
import { loadRegistry } from "../../libs/source/registry.ts";
import { sourcePages } from "./source-pages.ts";

for (const [path, page] of sourcePages((await loadRegistry()).all)) await writeFile(join(packageRoot, path), page);
