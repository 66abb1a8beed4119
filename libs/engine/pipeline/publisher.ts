import { hash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { readVariable, type Settings } from "../../base/config/settings.ts";
import type { Pool } from "../../base/db/pool.ts";
import { PermanentError, Postponed } from "../../base/errors/errors.ts";
import { Http, type Pacer } from "../../base/http/client.ts";
import type { Network } from "../../base/http/network.ts";
import { s3Failure } from "../../base/http/s3.ts";
import { registerSecret } from "../../base/log/redact.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Login, Publisher } from "../../contract/feed.ts";
import { FleetPacer } from "../ledger/pacing.ts";
import { sharedToken } from "../ledger/tokens.ts";
import { settingPrefix } from "../registry/registry.ts";
import {
  addressOf,
  credentialOf,
  endpointSetting,
  endpointsOf,
  hasCredential,
  isDefaultAddress,
} from "../registry/source-settings.ts";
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

/**
 * The fleet's turns and logins are rows, so a command that writes nothing keeps its own. A turn that is further off
 * than `patienceMs` is not waited for.
 */
export function ownManners(patienceMs: number = Number.POSITIVE_INFINITY): Manners {
  const [nextRequestAt, tokens] = [new Map<string, number>(), new Map<string, string>()];
  const waitFor = (host: string): number => Math.max(0, (nextRequestAt.get(host) ?? 0) - Date.now());
  return {
    pacer: (gapMs, signal) => ({
      async waitTurn(host) {
        const waitMs = waitFor(host);
        if (waitMs > patienceMs) throw new Postponed(`waiting for a turn at ${host}`, waitMs);
        // Booked before the wait, so that two requests at once do not take the same turn.
        nextRequestAt.set(host, Date.now() + waitMs + gapMs);
        await sleep(waitMs, undefined, { signal });
      },
      async rest(host, durationMs) {
        nextRequestAt.set(host, Date.now() + Math.max(waitFor(host), durationMs));
      },
    }),
    async token(name, login, refused) {
      const known = tokens.get(name);
      const token = known && known !== refused ? known : (await login()).token;
      registerSecret(token);
      tokens.set(name, token);
      return token;
    },
  };
}

/** What it takes to reach publishers, none of which is a database. */
export interface Outside {
  settings: Settings;
  network: Network;
  manners: Manners;
  from?: URL;
}

export function outsideOf({ settings, network, pool, options }: Engine, manners = sharedWithFleet(pool)): Outside {
  return { settings, network, manners, from: options.from };
}

/** One job's way to a source's publisher, with the operator's settings and the fleet's pacing. */
export function publisherOf(engine: Engine, source: Source, signal: AbortSignal, manners?: Manners): Publisher {
  return reachPublisher(outsideOf(engine, manners), source, signal);
}

export function reachPublisher(outside: Outside, source: Source, signal: AbortSignal): Publisher {
  const { settings, network, manners, from } = outside;
  const address = from ?? addressOf(source, settings.env);
  const endpoints = endpointsOf(source, address, settings.env);
  const gapMs =
    settings.requestGapMs ??
    (source.feed.pacesMirrors || isDefaultAddress(source, address) ? (source.feed.requestGapMs ?? 0) : 0);
  const pacer = manners.pacer(gapMs, signal);
  const publisher: Publisher = {
    address,
    http: new Http({
      network,
      pacer,
      trusted: [address, ...endpoints.values()],
      deadlineMs: settings.requestDeadlineMs,
      signal,
      settings: namedSettings(source, settings.env, from),
      sign: () => source.feed.sign?.(publisher),
    }),
    objects: () => network.objects.list(address, signal).catch((cause) => Promise.reject(s3Failure(address, cause))),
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
  return publisher;
}
