// Installs and builds only when something is missing or out of date, so `npm start` and `npm test` need nothing first.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sourceFiles = ["apps", "workers", "libs", "tools"].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
);

if (modifiedAt("node_modules/.package-lock.json") < modifiedAt("package-lock.json")) {
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
}
if (modifiedAt("dist/.built") < Math.max(...sourceFiles.map(modifiedAt))) {
  await import("./build.mjs");
}
