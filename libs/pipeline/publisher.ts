import { hash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { readVariable } from "../config/settings.ts";
import type { Pool } from "../db/pool.ts";
import { PermanentError } from "../errors/errors.ts";
import { Http, type Pacer } from "../http/client.ts";
import { FleetPacer } from "../ledger/pacing.ts";
import { sharedToken } from "../ledger/tokens.ts";
import type { Source } from "../source/define-source.ts";
import type { Login, Publisher } from "../source/feed.ts";
import { settingPrefix } from "../source/registry.ts";
import {
  addressOf,
  credentialOf,
  endpointSetting,
  endpointsOf,
  hasCredential,
  isDefaultAddress,
} from "../source/source-settings.ts";
import type { Engine } from "./engine.ts";
import { namedSettings } from "./named-settings.ts";

/** Where turns at a host and logins are kept. */
export interface Manners {
  pacer(gapMs: number, signal: AbortSignal): Pacer;
  token(name: string, login: () => Promise<Login>, refused?: string): Promise<string>;
}

const sharedWithFleet = (pool: Pool): Manners => ({
  pacer: (gapMs, signal) => new FleetPacer(pool, gapMs, signal),
  token: (name, login, refused) => sharedToken(pool, name, login, refused),
});

/** The fleet's turns and logins are rows, so a command that writes nothing keeps its own. */
export function ownManners(): Manners {
  let [nextRequestAt, token] = [0, ""];
  return {
    pacer: (gapMs, signal) => ({
      async waitTurn() {
        await sleep(Math.max(0, nextRequestAt - Date.now()), undefined, { signal });
        nextRequestAt = Date.now() + gapMs;
      },
      async rest(_host, durationMs) {
        nextRequestAt = Date.now() + durationMs;
      },
    }),
    async token(_name, login, refused) {
      if (!token || token === refused) token = (await login()).token;
      return token;
    },
  };
}

/** One job's way to a source's publisher, with the operator's settings and the fleet's pacing. */
export function publisherOf(
  engine: Engine,
  source: Source,
  signal: AbortSignal,
  manners: Manners = sharedWithFleet(engine.pool),
): Publisher {
  const { settings, network } = engine;
  const address = engine.options.from ?? addressOf(source, settings.env);
  const endpoints = endpointsOf(source, address, settings.env);
  const gapMs =
    settings.requestGapMs ??
    (source.feed.pacesMirrors || isDefaultAddress(source, address) ? (source.feed.requestGapMs ?? 0) : 0);
  const pacer = manners.pacer(gapMs, signal);
  return {
    address,
    http: new Http({
      network,
      pacer,
      trusted: [address, ...endpoints.values()],
      deadlineMs: settings.requestDeadlineMs,
      signal,
      settings: namedSettings(source, settings.env, engine.options.from),
    }),
    credential: (name) => credentialOf(source, name, settings.env),
    hasCredential: (name) => hasCredential(source, name, settings.env),
    endpoint(name) {
      const url = endpoints.get(name);
      if (url) return url;
      throw new PermanentError(
        `The address of ${source.key} is overridden, so set ${endpointSetting(source, name)} too.`,
      );
    },
    token(login, refused) {
      // A token is good only for the address and the account that obtained it.
      const account = Object.keys(source.feed.credentials ?? {}).map(
        (name) => settings.env[`${settingPrefix(source.key)}_${name.toUpperCase()}`],
      );
      const name = `${source.key} ${hash("sha256", JSON.stringify([address.origin, account])).slice(0, 8)}`;
      return manners.token(name, login, refused);
    },
    option: (name, schema) => readVariable(settings.env, `${settingPrefix(source.key)}_${name.toUpperCase()}`, schema),
  };
}
