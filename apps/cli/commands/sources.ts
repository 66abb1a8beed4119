import { readSettings } from "../../../libs/base/config/settings.ts";
import { formatBytes } from "../../../libs/base/formats/quantities.ts";
import { displayUrl } from "../../../libs/base/log/redact.ts";
import { loadRegistry } from "../../../libs/compose.ts";
import { addressOf, scheduleOf } from "../../../libs/engine/registry/source-settings.ts";
import { formatTable, print, printJson } from "../support/output.ts";

export async function sources({ json }: { json?: boolean }): Promise<void> {
  const { env, sources: enabled } = readSettings();
  const described = (await loadRegistry(readSettings())).all.map((source) => {
    const { feed: _feed, parser, notes: _notes, ...facts } = source;
    const address = displayUrl(addressOf(source, env));
    return {
      ...facts,
      parserVersion: parser.version,
      schedule: scheduleOf(source, env),
      address,
      enabled: enabled.includes(source.key),
    };
  });
  if (json) return printJson(described);
  const rows = described.map(({ key, name, expectedSize: { records, bytes }, schedule, enabled }) => [
    key,
    name,
    records.toLocaleString("en"),
    bytes ? formatBytes(bytes) : "",
    schedule,
    enabled ? "yes" : "",
  ]);
  return print(formatTable(["KEY", "NAME", "RECORDS", "FIRST DOWNLOAD", "CRON (UTC)", "ENABLED"], rows));
}
