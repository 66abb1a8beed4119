import type { CallToolResult } from "@modelcontextprotocol/server";
import { PermanentError } from "../../libs/base/errors/errors.ts";
import { messageOf } from "../../libs/base/errors/message.ts";
import type { Jurisdictions } from "../../libs/contract/jurisdiction.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";

export interface ToolContext {
  engine: Engine;
  jurisdictions: Jurisdictions;
  /** A document's permanent address. */
  linkTo(id: string): string;
}

export interface Answer {
  lines: string[];
  data?: object;
  isError?: boolean;
}

/** A mistake of the caller's goes back to it. Any other error stays in the log, since callers are the public. */
export function asTool<Request>(
  context: ToolContext,
  handle: (request: Request, context: ToolContext) => Promise<Answer>,
): (request: Request) => Promise<CallToolResult> {
  return async (request) => {
    const { lines, data, isError } = await handle(request, context).catch((error): Answer => {
      if (error instanceof PermanentError) return { lines: [error.message], isError: true };
      context.engine.log.error(`MCP: ${messageOf(error)}`);
      return { lines: ["The corpus could not be read. The server's log says why."], isError: true };
    });
    return {
      content: [{ type: "text", text: lines.join("\n") }],
      ...(data && { structuredContent: { ...data } }),
      ...(isError && { isError }),
    };
  };
}
