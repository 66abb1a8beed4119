// Makes a source written from a template part of this repository.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { appendFile, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";

const SHIPPED = "libs/packs/shipped.ts";
const PUBLIC_IMPORT = /^import \{([^{}]*)\} from "moisson";$/m;
const EXPORT_LIST = /^export (?:type )?\{([^{}]*)\} from "([^"]+)";$/gm;

const namesIn = (list: string): string[] => list.split(",").flatMap((name) => name.trim() || []);
const withoutType = (name: string): string => name.replace(/^type /, "");

const packIndex = (code: string): string => `import { definePack, type Pack } from "../../contract/pack.ts";

export const ${code}Pack: Pack = definePack({
  key: "${code}",
  name: "${new Intl.DisplayNames("en", { type: "region" }).of(code.toUpperCase())}",
  folder: new URL("./sources/", import.meta.url),
});
`;

/** A shipped pack may not import libs/index.ts, which imports it. So each name is taken from its own module. */
function withInnerImports(definition: string, index: string): string {
  const wanted = namesIn(PUBLIC_IMPORT.exec(definition)?.[1] ?? "");
  const imports = [...index.matchAll(EXPORT_LIST)].flatMap(([, list = "", from = ""]) => {
    const names = wanted.filter((name) => namesIn(list).map(withoutType).includes(withoutType(name)));
    return names.length > 0 ? `import { ${names.join(", ")} } from "${from.replace(/^\.\//, "../../../../")}";` : [];
  });
  return definition.replace(PUBLIC_IMPORT, imports.join("\n"));
}

async function addPackIfMissing(code: string): Promise<void> {
  const [index, line] = [join("libs/packs", code, "index.ts"), `export * from "./${code}/index.ts";\n`];
  if (!existsSync(index)) await writeFile(index, packIndex(code));
  if (!(await readFile(SHIPPED, "utf8")).includes(line)) await appendFile(SHIPPED, line);
}

/** `folder` lies in the pack of `code`. */
export async function shipSource(folder: string, code: string): Promise<void> {
  const path = join(folder, "source.ts");
  await writeFile(path, withInnerImports(await readFile(path, "utf8"), await readFile("libs/index.ts", "utf8")));
  await addPackIfMissing(code);
  for (const command of [
    ["exec", "--", "biome", "check", "--write", folder, SHIPPED],
    ["run", "--silent", "docs"],
  ])
    execFileSync("npm", command, { stdio: ["ignore", "ignore", "inherit"] });
}
