import { Hono } from "hono";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import type { Pack } from "../../../libs/contract/pack.ts";
import type { RestClient } from "../catalogue/rest-client.ts";
import { BOARD_PATH } from "../paths.ts";
import { pathPart } from "../requests.ts";
import { areaPage, areasPage } from "./area-pages.tsx";
import { branchPage, organisationPage, organisationsPage } from "./directory-pages.tsx";
import { mapPage } from "./map-page.tsx";
import { AtlasTables } from "./tables.ts";

const SERVER_PATHS = [
  ...["/api", "/assets", "/data", "/doc", "/healthz", "/mcp", "/metrics", "/readyz", "/search", "/sources"],
  BOARD_PATH,
];

/** One page must not hide another. The server's paths and those of areas and directories also hold all that is below them. */
function refuseSharedPaths(packs: readonly Pack[]): void {
  const claims = [
    ...SERVER_PATHS.map((path) => ({ owner: "the server", path, hasSubpaths: true })),
    ...packs.flatMap(({ key, atlas }) =>
      [atlas?.path, atlas?.featured.path, atlas?.areas.path, atlas?.directory?.path].flatMap((path) =>
        path
          ? { owner: `pack "${key}"`, path, hasSubpaths: path === atlas?.areas.path || path === atlas?.directory?.path }
          : [],
      ),
    ),
  ];
  for (const claim of claims) {
    const hidden = claims.find(
      (other) =>
        other !== claim &&
        (other.path === claim.path || (claim.hasSubpaths && other.path.startsWith(`${claim.path}/`))),
    );
    if (hidden)
      throw new UsageError(
        `The atlas of ${hidden.owner} cannot have the path ${hidden.path}, since ${claim.owner} has ${claim.path}. ` +
          "Choose another.",
      );
  }
}

/** The pages of a pack that is not in use answer too, and say what to load. */
export function createMapPages(client: RestClient, packs: readonly Pack[]): Hono {
  refuseSharedPaths(packs);
  const routes = new Hono();
  for (const atlas of packs.flatMap((pack) => pack.atlas ?? [])) {
    const tables = new AtlasTables(client, atlas);
    routes
      .on("GET", [atlas.featured.path ?? [], atlas.path].flat(), (c) => mapPage(c, tables))
      .get(atlas.areas.path, (c) => areasPage(c, tables))
      .get(`${atlas.areas.path}/:code`, (c) => areaPage(c, tables, pathPart(c, "code")));
    const { directory, sites } = atlas;
    if (!directory || !sites) continue;
    const pages = { tables, directory, words: sites };
    routes
      .get(directory.path, (c) => organisationsPage(c, pages))
      .get(`${directory.path}/:code`, (c) => organisationPage(c, pages, pathPart(c, "code")))
      .get(`${directory.path}/:code/:branch`, (c) => branchPage(c, pages, pathPart(c, "code"), pathPart(c, "branch")));
  }
  return routes;
}
