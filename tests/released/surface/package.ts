import { readdir, readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { manifestOf } from "../builds.ts";

/** The compiler writes these types out as unions of strings, which is how their members are read. */
const DESCRIBERS = `
import * as moisson from "moisson";
type Opaque = string | number | boolean | Date | URL | RegExp | Uint8Array | AbortSignal | Function | moisson.z.ZodType
  | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | NodeJS.ReadableStream | Response | undefined | null | void;
type Members<T, Depth extends unknown[] = []> = Depth["length"] extends 2 ? never
  : T extends Opaque ? never
  : T extends readonly (infer Item)[] | AsyncIterable<infer Item> | Iterable<infer Item> | Promise<infer Item>
    ? Members<Item, Depth>
  : { [Key in keyof T & string]-?: string extends Key ? never
      : \`.\${Key}\` | \`.\${Key}\${Members<T[Key], [...Depth, 0]>}\`
        | ({} extends Pick<T, Key> ? \`.\${Key}?\` : never)
    }[keyof T & string];
type Takes<Args extends unknown[]> = \` takes \${Args["length"]}\`
  | { [At in keyof Args & \`\${number}\`]: \` argument \${At}\${Members<Args[At]>}\` }[keyof Args & \`\${number}\`];
type Value<T> = T extends new (...args: infer Args) => infer Made ? Takes<Args> | Members<Made>
  : T extends (...args: infer Args) => infer Result
    ? Takes<Args>
      | (Members<Result> extends infer M extends string ? \` result\${Exclude<M, \`\${string}?\`>}\` : never)
  : never;
// With a prefix the union is a new one, which the compiler cannot write by its alias.
declare function spell<T extends string>(): \`~\${T}\`[];
`;

async function namesDeclaredIn(path) {
  const declared = await readFile(path, "utf8");
  const captured = (pattern) => [...declared.matchAll(pattern)].map(([, text]) => text);
  const listed = captured(/^export (?:type )?\{([^}]*)\}/gm).flatMap((list) =>
    list.split(",").flatMap((item) => item.trim().split(" ").at(-1) || []),
  );
  const modules = captured(/^export \* from "([^"]+)\.[jt]s"/gm).map((name) => join(dirname(path), `${name}.d.ts`));
  const passedOn = await Promise.all(modules.map(namesDeclaredIn));
  return [...listed, ...captured(/^export declare (?:function|const|class) (\w+)/gm), ...passedOn.flat()];
}

/** Exported values and types, with their arguments and members two levels deep. */
export async function exportsOf(user) {
  const { types, exports } = await manifestOf(user.build);
  const values = createRequire(join(user.folder, "/"))("moisson");
  const names = await namesDeclaredIn(join(user.build, types));
  const describe = (name) => (name in values ? `Value<typeof moisson.${name}>` : `Members<moisson.${name}>`);
  const lines = names.map((name) => `export const ${name} = spell<${describe(name)}>();`);
  await writeFile(join(user.folder, "exports.ts"), DESCRIBERS + lines.join("\n"));
  await user.compile("--declaration", "--emitDeclarationOnly", "exports.ts");
  const spelled = await readFile(join(user.folder, "exports.d.ts"), "utf8");
  return [
    ...Object.keys(exports).map((path) => `entry point ${path}`),
    ...names.map((name) => `export ${name}: ${name in values ? typeof values[name] : "type"}`),
    ...[...spelled.matchAll(/^export declare const (\w+): (.*)/gm)].flatMap(([, name, union]) =>
      [...union.matchAll(/"~([^"]+)"/g)].map(([, member]) => `export ${name}${member}`),
    ),
  ];
}

/** No command lists the settings. Their modules are found by what they export, so that they may move. */
export async function settingsOf({ build }) {
  const paths = (await readdir(join(build, "dist"), { recursive: true })).filter((path) => path.endsWith(".js"));
  const texts = await Promise.all(paths.map((path) => readFile(join(build, "dist", path), "utf8")));
  const find = (name) => {
    const path = paths[texts.findIndex((text) => new RegExp(`^export [a-z ]+ ${name}\\b`, "m").test(text))];
    if (!path) throw new Error(`No module of ${build} exports ${name}. Tell settingsOf its new name.`);
    return createRequire(join(build, "dist/"))(`./${path}`)[name];
  };
  const { all } = await find("loadRegistry")();
  const names = [...Object.values(find("SETTINGS")).map(([name]) => name), ...all.flatMap(find("settingNamesOf"))];
  return names.map((name) => `setting ${name}`);
}
