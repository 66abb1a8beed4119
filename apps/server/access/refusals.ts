import type { Context } from "hono";
import { RestError } from "../../../libs/stores/rest/errors.ts";

const REST_CODES = { 401: "PGRST301", 403: "42501", 429: "53400", 503: "PGRST000" };

/** In the form that the route's clients read. It is never a page, since drawing one takes a query. */
export function refuse(c: Context, status: keyof typeof REST_CODES, cause: string, remedy: string): Response {
  c.header("cache-control", "no-store");
  if (/^\/api(?:\/|$)/.test(c.req.path))
    return c.json(new RestError(status, REST_CODES[status], cause, remedy).toJSON(), status);
  if (c.req.path === "/mcp")
    return c.json({ jsonrpc: "2.0", id: null, error: { code: -32_000, message: `${cause} ${remedy}` } }, status);
  return c.text(`${cause} ${remedy}\n`, status);
}

export function tooMany(c: Context, waitMs: number, cause: string): Response {
  const seconds = Math.max(1, Math.ceil(waitMs / 1000));
  c.header("Retry-After", String(seconds));
  return refuse(c, 429, cause, `Try again in ${seconds} s.`);
}
