import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
// A model reads its query from a file beside it.
for (const path of readdirSync("libs", { recursive: true }))
  if (path.endsWith(".sql")) cpSync(`libs/${path}`, `dist/libs/${path}`);
const { bundle } = await import("../dist/tools/build/bundle.js");
await bundle(resolve("dist"));
chmodSync("dist/apps/cli/main.js", 0o755);
writeFileSync("dist/.built", "");
