import { onTestFinished } from "vitest";
import { startServer } from "../../apps/server/server.ts";
import { createToken } from "../../libs/engine/ledger/read-tokens.ts";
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
  return { url: server.url, routes: server.routes, engine, get, post, read };
}

export const withPassword = (password) => ({ authorization: `Basic ${btoa(`admin:${password}`)}` });

let tokens = 0;
export async function withToken(fleet, options = {}) {
  const token = await createToken(fleet.engine.pool, { name: `reader-${++tokens}`, ...options });
  return { authorization: `Bearer ${token}` };
}

export const callTool = ({ get }, name, args, headers = {}) =>
  get(
    "/mcp",
    { "content-type": "application/json", accept: "application/json, text/event-stream", ...headers },
    {
      method: "POST",
      body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params: { name, arguments: args } }),
    },
  );
