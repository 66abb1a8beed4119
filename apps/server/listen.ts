import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import type { Hono } from "hono";
import { codeOf, PermanentError } from "../../libs/base/errors/errors.ts";
import { type Service, within } from "../../libs/base/runtime/service.ts";

const CLOSE_WAIT_MS = 2_000;

export interface Listening extends Service {
  url: string;
}

export function originOf(host: string, port: number): string {
  const shownHost = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host.includes(":") ? `[${host}]` : host;
  return `http://${shownHost}:${port}`;
}

/** `setting` is the one that chose the port, for the error. */
export async function listen(app: Hono, host: string, port: number, setting: string): Promise<Listening> {
  const server = createAdaptorServer({ fetch: app.fetch }) as Server;
  await once(server.listen(port, host), "listening").catch((error) => {
    throw new PermanentError(
      `Cannot listen on ${host}:${port} (${codeOf(error)}). Set ${setting} to a free port, or check HOST.`,
    );
  });
  return {
    url: originOf(host, (server.address() as AddressInfo).port),
    async stop() {
      if (!(await within(CLOSE_WAIT_MS, once(server.close(), "close")))) server.closeAllConnections();
    },
  };
}
