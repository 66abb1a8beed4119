import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { ReadersBusy, ReadTimeout } from "../../libs/base/db/reader.ts";
import { UsageError } from "../../libs/base/errors/errors.ts";
import { messageOf } from "../../libs/base/errors/message.ts";
import type { Logger } from "../../libs/base/log/logger.ts";
import { renderPage } from "./layout.tsx";
import { Advice, Heading } from "./parts.tsx";
import { NotFound } from "./requests.ts";

function show(c: Context, status: ContentfulStatusCode, title: string, text: string): Promise<Response> {
  return renderPage(
    c,
    { title, status, noindex: true },
    <>
      <Heading title={title}>
        <Advice text={text} />
      </Heading>
      <p>
        Go back, <a href="/search">search the law</a> or <a href="/data">browse the data</a>.
      </p>
    </>,
  );
}

export const showNotFound = (c: Context): Promise<Response> =>
  show(c, 404, "Not found", "There is no page at this address. Check its spelling.");

/** The words of an error that is the visitor's to mend. Any other is thrown on. */
export function refusalOf(error: unknown): string {
  if (error instanceof ReadersBusy || !(error instanceof UsageError || error instanceof ReadTimeout)) throw error;
  return messageOf(error);
}

export function showFailure(c: Context, error: Error, log: Logger): Response | Promise<Response> {
  if (error instanceof HTTPException) return error.getResponse();
  if (error instanceof NotFound) return show(c, 404, "Not found", messageOf(error));
  if (error instanceof UsageError) return show(c, 400, "That cannot be shown", messageOf(error));
  if (error instanceof ReadersBusy) c.header("Retry-After", String(error.retryAfterSeconds));
  if (error instanceof ReadTimeout) return show(c, 503, "That took too long", messageOf(error));
  log.error(`${c.req.method} ${c.req.path}: ${messageOf(error)}`);
  return show(
    c,
    500,
    "The page failed",
    "Try again in a moment. If you run this server, see its log and `moisson doctor`.",
  );
}
