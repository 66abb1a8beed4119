// Loading hundreds of modules takes Node a second, so the command and the library run from a bundle of a few files.
// Both come from one bundle: a user's configuration must see the same classes as the command that reads it.

import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { build, type Plugin, type RolldownOutput } from "rolldown";
import { transformSync } from "rolldown/utils";
import { packageRoot } from "../../libs/base/config/package-root.ts";

const ENTRIES = {
  main: "apps/cli/main",
  helper: "apps/cli/support/helper",
  definitions: "libs/index",
  library: "apps/library/index",
};
const BUILT_SOURCES = "libs/built-sources.ts";
/** Those that every command loads and that read no file of their own. The others stay in node_modules. */
const INLINED = new Set(
  `commander cron-parser csv-parse diff dingbat-to-unicode fastest-levenshtein htmlparser2 ipaddr.js robots-parser saxes
   tar yauzl zod`.split(/\s+/),
);

/** Given a source file's path from the project's root, and its code. */
export type Patch = (path: string, code: string) => string;

const fromRoot = (path: string): string => relative(packageRoot, path).replaceAll(sep, "/");
const isOurs = (path: string): boolean => /^(?:apps|libs|workers)\//.test(fromRoot(path));

/** In place of the module that finds the shipped sources in their folders. */
function builtSourcesModule(): string {
  const packs = join(packageRoot, "libs/packs");
  const found = readdirSync(packs)
    .filter((pack) => existsSync(join(packs, pack, "sources")))
    .flatMap((pack) => readdirSync(join(packs, pack, "sources")).map((key) => `packs/${pack}/sources/${key}/source.ts`))
    .filter((path) => existsSync(join(packageRoot, "libs", path)));
  const pairs = found.map((path, place) => `[new URL("./${path}", import.meta.url).href, source${place}]`);
  return `${found.map((path, place) => `import source${place} from "./${path}";`).join("\n")}
    export const builtSourcesIn = async ({ href }) =>
      [${pairs}].filter(([file]) => file.startsWith(href)).map(([, source]) => source);`;
}

/** A module still finds the files beside it, since its address is that of its compiled self. */
function ownModules(patch: Patch): Plugin {
  return {
    name: "moisson",
    transform(code, id) {
      if (!isOurs(id)) return undefined;
      const path = fromRoot(id);
      const patched = path === BUILT_SOURCES ? builtSourcesModule() : patch(path, code);
      if (!patched.includes("import.meta.url")) return patched;
      const address = `new URL("../${path.replace(/\.tsx?$/, ".js")}", import.meta.url).href`;
      const marked = transformSync(id, patched, { define: { "import.meta.url": "OWN_ADDRESS" } }).code;
      return marked.replaceAll("OWN_ADDRESS", address);
    },
  };
}

function licencesOf({ output }: RolldownOutput): string {
  const modules = output.flatMap((chunk) => (chunk.type === "chunk" ? chunk.moduleIds : []));
  const folders = new Set(modules.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `# ${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  return notices.join("\n\n");
}

/** Writes `bundle/` in a compiled folder, and points the entry points at it. */
export async function bundle(dist: string, patch: Patch = (_path, code) => code): Promise<void> {
  const dir = join(dist, "bundle");
  rmSync(dir, { recursive: true, force: true });
  const output = await build({
    input: Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, join(packageRoot, `${path}.ts`)])),
    cwd: packageRoot,
    platform: "node",
    external: (name, importer) =>
      /^[@a-z]/.test(name) && isOurs(importer ?? "") && !INLINED.has(name.split("/")[0] ?? ""),
    plugins: [ownModules(patch)],
    checks: { pluginTimings: false },
    output: { dir, chunkFileNames: "[name]-[hash].js", keepNames: true, comments: false },
  });
  writeFileSync(join(dir, "LICENSES.md"), licencesOf(output));
  for (const [name, path] of Object.entries(ENTRIES)) {
    const target = relative(dirname(join(dist, path)), join(dir, `${name}.js`)).replaceAll(sep, "/");
    writeFileSync(
      join(dist, `${path}.js`),
      `${name === "main" ? "#!/usr/bin/env node\n" : ""}export * from "${target}";\n`,
    );
  }
}
