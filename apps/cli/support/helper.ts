import { once } from "node:events";
import { readSettings } from "../../../libs/base/config/settings.ts";
import { createLogger } from "../../../libs/base/log/logger.ts";
import { resolveFrom } from "../../../libs/engine/registry/source-settings.ts";
import { startWorkers } from "../../../workers/start-workers.ts";
import type { HelperBrief } from "./cores.ts";
import { untilInterrupted } from "./interruption.ts";
import { readSetup, withEngineOptions } from "./session.ts";

// A helper never outlives its parent. Whatever it was writing rolls back.
process.on("disconnect", () => process.exit(1));
if (!process.connected) process.exit(1);

const [brief] = (await once(process, "message")) as [HelperBrief];
// Reading the settings again registers the secrets that logs must hide.
const setup = await readSetup({ ...readSettings(brief.settings.env), ...brief.settings });
const from = brief.from === undefined ? undefined : await resolveFrom(brief.from);
await withEngineOptions({ ...brief, ...setup, from, log: createLogger(setup.settings) }, async (engine) => {
  const workers = startWorkers(engine, ["diff"]);
  await untilInterrupted();
  await workers.stop();
});
process.exit();
