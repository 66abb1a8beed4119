import { readSettings } from "../../../libs/config/settings.ts";
import { displayUrl } from "../../../libs/log/redact.ts";
import { loadRegistry } from "../../../libs/source/registry.ts";
import { addressOf, scheduleOf } from "../../../libs/source/source-settings.ts";
import { formatBytes, formatTable, print, printJson } from "../output.ts";

export async function sources({ json }: { json?: boolean }): Promise<void> {
  const { env, sources: enabled } = readSettings();
  const described = (await loadRegistry()).all.map((source) => {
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
