// The layers of docs/architecture.md. Imports of types count like any other.

const FOLDERS_OF_LIBS = "^libs/(base|contract|feeds|engine|stores|packs)/";

/** A layer may import itself and those named, and nothing else of the project. */
const layer = (name, ...below) => ({
  name: `${name}-uses-only-${below.join("-") || "itself"}`,
  severity: "error",
  from: { path: `^libs/${name}/` },
  to: { pathNot: `^libs/(${[name, ...below].join("|")})/` },
});

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    layer("base"),
    layer("contract", "base"),
    layer("feeds", "contract", "base"),
    layer("packs", "feeds", "contract", "base"),
    layer("engine", "contract", "base"),
    layer("stores", "engine", "contract", "base"),
    forbid("libs-use-nothing-above", { path: "^libs/" }, { pathNot: "^libs/" }),
    forbid(
      "workers-use-only-the-engine",
      { path: "^workers/" },
      { pathNot: "^(workers|libs/(base|contract|engine))/" },
    ),
    forbid("apps-use-no-pack-or-tool", { path: "^apps/" }, { path: "^(libs/packs|tools)/" }),
    forbid(
      "a-pack-uses-only-those-it-names",
      { path: "^libs/packs/([^/]+)/", pathNot: "^libs/packs/fr/" },
      { path: "^libs/packs/", pathNot: "^libs/packs/$1/" },
    ),
    forbid("fr-uses-only-eu", { path: "^libs/packs/fr/" }, { path: "^libs/packs/", pathNot: "^libs/packs/(fr|eu)/" }),
    forbid(
      "packs-are-joined-through-shipped-ts",
      { path: "^libs/", pathNot: FOLDERS_OF_LIBS },
      { path: "^libs/packs/[^/]+/" },
    ),
    forbid("tools-work-without-the-no-pack", { path: "^tools/" }, { path: "^libs/packs/no/" }),
    { ...forbid("no-two-folders-import-each-other", {}, { circular: true }), scope: "folder" },
    forbid("every-import-is-found", {}, { couldNotResolve: true }),
  ],
  options: {
    includeOnly: "^(apps|workers|libs|tools)/",
    parser: "tsc",
    tsPreCompilationDeps: true,
  },
};
