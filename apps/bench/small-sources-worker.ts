// One worker process of the benchmark's fleet. It ends with its parent.
import { startWorkers } from "../../workers/start-workers.ts";
import { keepHeapSmall } from "../cli/heap.ts";
import { engineOfSmallSources } from "./small-sources.ts";

process.on("disconnect", () => process.exit());
keepHeapSmall();
startWorkers(engineOfSmallSources(process.env));
