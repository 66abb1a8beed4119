import { once } from "node:events";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { messageOf } from "../../../libs/base/errors/message.ts";
import { createMcpServer } from "../../mcp/server.ts";
import { originOf } from "../../server/listen.ts";
import { untilInterrupted } from "../support/interruption.ts";
import { readSetup, withReadingEngine } from "../support/session.ts";

/** Serves one client on standard input and output, until it hangs up. */
export async function mcp(): Promise<void> {
  await withReadingEngine(await readSetup(), async (engine) => {
    const origin = originOf(engine.settings.host, engine.settings.port);
    const connection = serveStdio(() => createMcpServer(engine, origin), {
      onerror: (error) => engine.log.warn(`MCP: ${messageOf(error)}`),
    });
    await Promise.race([once(process.stdin, "end"), once(process.stdin, "close"), untilInterrupted()]);
    await connection.close();
  });
}
