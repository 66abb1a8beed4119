// One worker process of the benchmark's fleet. It ends with its parent.

import { keepHeapSmall } from "../../apps/cli/support/heap.ts";
import { startWorkers } from "../../workers/start-workers.ts";
import { engineOfSmallSources } from "./small-sources.ts";

process.on("disconnect", () => process.exit());
keepHeapSmall();
startWorkers(engineOfSmallSources(process.env));
