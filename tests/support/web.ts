import { onTestFinished } from "vitest";
import { startServer } from "../../apps/server/server.ts";
import { syncCatalogue } from "../../libs/stores/warehouse/catalogue.ts";

/** The fleet's server, and a way to ask it that follows no redirect. */
export async function serveFleet(fleet, env) {
  const engine = fleet.newEngine({ env });
  await syncCatalogue(engine.pool, engine.registry);
  const server = await startServer(engine);
  onTestFinished(() => server.stop());
  async function get(path, headers = {}, init = {}) {
    const reply = await fetch(server.url + path, { headers, redirect: "manual", ...init });
    return {
      status: reply.status,
      headers: Object.fromEntries(reply.headers),
      body: Buffer.from(await reply.arrayBuffer()).toString(),
    };
  }
  const post = (path, form = {}, headers = {}) =>
    get(path, headers, { method: "POST", body: new URLSearchParams(form) });
  /** What a reader sees of a page. */
  const read = async (path) =>
    (await get(path)).body
      .replace(/^.*<main[^>]*>/s, "")
      .replace(/<[^>]*>/g, " ")
      .replace(/\s+/g, " ");
  return { url: server.url, get, post, read };
}
