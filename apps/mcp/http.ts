import { createMcpHandler, type McpHttpHandler } from "@modelcontextprotocol/server";
import { messageOf } from "../../libs/base/errors/message.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { createMcpServer } from "./server.ts";

/** Streamable HTTP with no session, so any server of a fleet can answer any request. */
export function createMcpEndpoint(engine: Engine): McpHttpHandler {
  return createMcpHandler(
    ({ requestInfo }) => createMcpServer(engine, requestInfo ? new URL(requestInfo.url).origin : ""),
    {
      onerror: (error) => engine.log.debug(`MCP: ${messageOf(error)}`),
    },
  );
}
