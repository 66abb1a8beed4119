import type { Environment } from "../../base/config/settings.ts";
import type { SourceSettings } from "../../base/http/failures.ts";
import type { Source } from "../../contract/define-source.ts";
import { settingPrefix } from "../registry/registry.ts";
import { addressOf, endpointSetting, endpointsOf, hasCredential } from "../registry/source-settings.ts";

/** The settings that an error from this source's publisher should name. `from` is what `--from` gave. */
export function namedSettings(source: Source, env: Environment, from: URL | undefined): SourceSettings {
  const [prefix, address] = [settingPrefix(source.key), from ?? addressOf(source, env)];
  const declared = Object.entries(source.feed.credentials ?? {});
  const given = declared.filter(([name]) => hasCredential(source, name, env));
  return {
    addresses: [
      { url: address, setting: from ? "--from" : `${prefix}_URL` },
      ...[...endpointsOf(source, address, env)].map(([name, url]) => ({ url, setting: endpointSetting(source, name) })),
    ],
    credentials: (given.length > 0 ? given : declared).map(([name, help]) => ({
      setting: `${prefix}_${name.toUpperCase()}`,
      help,
    })),
  };
}
