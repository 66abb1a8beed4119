import type { Context } from "hono";
import { auth } from "hono/utils/basic-auth";
import { z } from "zod";
import { PermanentError, UsageError } from "../../../libs/base/errors/errors.ts";
import { messageOf } from "../../../libs/base/errors/message.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import type { Action } from "../../../libs/engine/ledger/actions.ts";
import { isPaused } from "../../../libs/engine/ledger/pauses.ts";
import { cancelRuns, resetSource } from "../../../libs/engine/operations/cancel-and-reset.ts";
import {
  askFleet,
  askFleetToVerify,
  retryRejects,
  setPaused,
  settleHolds,
  skipUnit,
} from "../../../libs/engine/operations/operator-actions.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { readRequest, Text } from "../../../libs/stores/corpus/read/requests.ts";
import { renderPage } from "../layout.tsx";
import { Advice, Notice } from "../parts.tsx";
import { consolePath, withQuery } from "../paths.ts";
import { NotFound, pathPart } from "../requests.ts";
import { backfillRequest } from "./backfill.tsx";
import { SubHeading } from "./parts.tsx";

const MAX_USER_CHARS = 60;

const DESCRIPTIONS: Record<string, (detail: Action["detail"]) => string> = {
  refresh: () => "Asked for a refresh",
  backfill: ({ since, until, unitKey }) =>
    ["Asked for a backfill", since && `since ${since}`, until && `until ${until}`, unitKey && `of ${unitKey}`]
      .filter(Boolean)
      .join(" "),
  pause: () => "Paused the source",
  resume: () => "Resumed the source",
  retry_rejects: ({ read, rejected }) => `Retried the rejects: ${rejected} of ${read} still fail`,
  approve: ({ deletions }) => `Approved the held deletions: ${deletions} deleted`,
  discard: ({ deletions }) => `Discarded the held deletions: ${deletions} kept`,
  skip: ({ unit }) => `Skipped ${unit}`,
  cancel: ({ ended }) => `Cancelled ${[ended].flat().join(", ")}`,
  reset: ({ records }) => `Reset the source: ${records} deleted`,
  verify: ({ repairs }) => (repairs ? "Asked for a verification and repair" : "Asked for a verification"),
  repair: ({ repaired, held }) => `Repaired what a verification found: ${repaired} mended, ${held} deletions held`,
};

export const describeAction = ({ action, detail }: Action): string => DESCRIPTIONS[action]?.(detail) ?? action;

/** Returns the name under which it was recorded, or nothing if there was nothing to do. */
async function carryOut(
  engine: Engine,
  source: Source,
  name: string,
  form: object,
  { actor, signal }: { actor: string; signal: AbortSignal },
): Promise<string | false> {
  switch (name) {
    case "refresh":
    case "backfill": {
      const request = name === "refresh" ? { source: source.key, lane: name } : backfillRequest(source, form);
      return (await askFleet(engine, request, actor)).lane;
    }
    case "pause":
    case "resume":
      return (await setPaused(engine, source, name === "pause", actor)) && name;
    case "retry":
      return (await retryRejects(engine, source, actor)).read > 0 && "retry_rejects";
    case "approve":
    case "discard": {
      const { seen } = readRequest(z.object({ seen: Text(10_000) }), form);
      return (await settleHolds(engine, source, name, { actor, seen })) > 0 && name;
    }
    case "skip": {
      await skipUnit(engine, source, readRequest(z.object({ unit: Text(300) }), form).unit, actor);
      // The units behind it would otherwise wait for the next tick.
      if (!(await isPaused(engine.pool, source.key)))
        await askFleet(engine, { source: source.key, lane: "refresh" }, actor);
      return name;
    }
    case "cancel":
      return (await cancelRuns(engine, source, actor)).length > 0 && name;
    case "verify": {
      const { since, until } = backfillRequest(source, form);
      await askFleetToVerify(engine, { source: source.key, since, until, repairs: "repair" in form }, actor);
      return name;
    }
    case "reset": {
      if (readRequest(z.object({ confirmation: Text(100).optional() }), form).confirmation?.trim() !== source.key)
        throw new UsageError(`Nothing was deleted. Type ${source.key} to confirm.`);
      await resetSource(engine, source, signal, actor);
      return name;
    }
    default:
      throw new NotFound("The console has no such action.");
  }
}

export async function act(c: Context, engine: Engine, source: Source): Promise<Response> {
  // Everyone shares one password, so the name is only what was typed beside it.
  const user = auth(c.req.raw)?.username.slice(0, MAX_USER_CHARS) || "console";
  const form = Object.fromEntries(new URLSearchParams(await c.req.text()));
  try {
    const done = await carryOut(engine, source, pathPart(c, "action"), form, {
      actor: `${user}@${c.var.clientAddress}`,
      signal: c.req.raw.signal,
    });
    if (done === "verify") return c.redirect(consolePath(source.key, "verify"), 303);
    return c.redirect(withQuery(consolePath(source.key), { done: done || undefined }), 303);
  } catch (error) {
    if (!(error instanceof PermanentError) || error instanceof NotFound) throw error;
    return renderPage(
      c,
      { title: "That was refused", section: "Console", noindex: true, status: error instanceof UsageError ? 400 : 409 },
      <>
        <SubHeading source={source} title="That was refused" />
        <Notice tone="bad">
          <Advice text={messageOf(error)} />
        </Notice>
        <a href={consolePath(source.key)}>Back to {source.key}</a>
      </>,
    );
  }
}
