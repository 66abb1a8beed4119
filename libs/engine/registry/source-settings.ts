import { stat } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { type Environment, httpUrl, readVariable } from "../../base/config/settings.ts";
import { PermanentError, UsageError } from "../../base/errors/errors.ts";
import { registerSecret } from "../../base/log/redact.ts";
import { Cron, type Source } from "../../contract/define-source.ts";
import { settingPrefix } from "./registry.ts";

function asAddress(text: string): URL {
  const url = new URL(text);
  registerSecret(url.password);
  return url;
}

export function scheduleOf(source: Source, env: Environment): string {
  return readVariable(env, `${settingPrefix(source.key)}_CRON`, Cron.default(source.schedule));
}

export const verificationSettingsOf = ({ key }: Source): string[] =>
  ["VERIFY", "REPAIR"].map((task) => `${settingPrefix(key)}_${task}_CRON`);

/** When the fleet verifies the source, and when it also repairs it. By default, never. */
export function verificationSchedulesOf(source: Source, env: Environment): { pattern: string; repairs: boolean }[] {
  return verificationSettingsOf(source).flatMap((name) => {
    const pattern = readVariable(env, name, Cron.optional());
    return pattern ? [{ pattern, repairs: name.endsWith("_REPAIR_CRON") }] : [];
  });
}

export function addressOf(source: Source, env: Environment): URL {
  return asAddress(readVariable(env, `${settingPrefix(source.key)}_URL`, httpUrl.default(source.feed.address)));
}

export function isDefaultAddress(source: Source, address: URL): boolean {
  return address.href === new URL(source.feed.address).href;
}

/** The further endpoints that may be contacted. Once the address is overridden, no default one may. */
export function endpointsOf(source: Source, address: URL, env: Environment): Map<string, URL> {
  const endpoints = new Map<string, URL>();
  for (const [name, fallback] of Object.entries(source.feed.endpoints ?? {})) {
    const given = readVariable(env, endpointSetting(source, name), httpUrl.optional());
    if (given || isDefaultAddress(source, address)) endpoints.set(name, asAddress(given ?? fallback));
  }
  return endpoints;
}

export function endpointSetting(source: Source, name: string): string {
  return `${settingPrefix(source.key)}_${name.toUpperCase()}_URL`;
}

export function credentialOf(source: Source, name: string, env: Environment): string {
  const setting = `${settingPrefix(source.key)}_${name.toUpperCase()}`;
  const value = env[setting]?.trim();
  if (!value) throw new PermanentError(`${setting} is not set. ${source.feed.credentials?.[name] ?? ""}`.trim());
  registerSecret(value);
  return value;
}

/** What `--from` names: a mirror's address, a folder or one file. */
export async function resolveFrom(from: string): Promise<URL> {
  if (/^(?:https?|s3):\/\//i.test(from) && URL.canParse(from)) return asAddress(from);
  const url = from.startsWith("file://") ? new URL(from) : pathToFileURL(from);
  if (from !== "" && (await stat(url).catch(() => undefined))) return url;
  throw new UsageError(`--from ${from}: there is no such file or folder. Give a path, or an http(s) address.`);
}

/** Every setting that belongs to this source. */
export function settingNamesOf(source: Source): string[] {
  const own = ["url", "cron", ...(source.feed.options ?? []), ...Object.keys(source.feed.credentials ?? {})];
  const endpoints = Object.keys(source.feed.endpoints ?? {}).map((name) => endpointSetting(source, name));
  return [...own.map((name) => `${settingPrefix(source.key)}_${name.toUpperCase()}`), ...endpoints];
}

export function hasCredential(source: Source, name: string, env: Environment): boolean {
  return Boolean(env[`${settingPrefix(source.key)}_${name.toUpperCase()}`]?.trim());
}

/** Says which settings are missing, and where to get their values, unless one whole set is there. */
export function requireCredentials(source: Source, env: Environment): void {
  const { credentials = {}, credentialSets = [Object.keys(credentials)] } = source.feed;
  const missing = credentialSets.map((names) => names.filter((name) => !hasCredential(source, name, env)));
  if (missing.some((names) => names.length === 0)) return;
  const choices = missing.map((names) =>
    names.map((name) => `${settingPrefix(source.key)}_${name.toUpperCase()}`).join(" and "),
  );
  throw new PermanentError(`Set ${choices.join(", or ")}. ${credentials[missing[0]?.[0] ?? ""] ?? ""}`.trim());
}
