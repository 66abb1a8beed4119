// Run in a folder that has the installed package and the CSV example.
// It must get cron, retries, rejects, the console and search.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";

const rows = [
  "id,date,title,text",
  "N1,2026-01-05,Harbour closed,The harbour is closed for dredging.",
  ",2026-01-06,No id,Nothing.",
];
// Enough to outlast the three quick tries of a HEAD and those of the GET that follows it, so that the job fails.
let outages = 7;
const publisher = createServer((_request, response) =>
  outages-- > 0
    ? response.writeHead(503).end()
    : response.writeHead(200, { etag: `"${rows.length}"` }).end(rows.join("\n")),
);
await once(publisher.listen(0, "127.0.0.1"), "listening");

const env = {
  PATH: process.env.PATH,
  PORT: "0",
  MOISSON_NOTICES_URL: `http://127.0.0.1:${publisher.address().port}/notices.csv`,
  MOISSON_NOTICES_CRON: "*/3 * * * * *",
  MOISSON_RETRY_DELAY_MS: "200",
  MOISSON_SWEEP_MS: "200",
};
const moisson = spawn("node_modules/.bin/moisson", ["start", "notices"], { env });
const exited = once(moisson, "exit");
let output = "";
for (const stream of [moisson.stdout, moisson.stderr]) stream.on("data", (text) => (output += text));

async function expectPage(path, wanted) {
  for (const deadline = Date.now() + 90_000; Date.now() < deadline && moisson.exitCode === null; await sleep(200)) {
    const origin = /Console: (\S+)\//.exec(output)?.[1];
    if (origin && wanted.test(await (await fetch(origin + path)).text())) return console.log(`ok ${path}`);
  }
  throw new Error(`${path} never matched ${wanted}.\n${output}`);
}

try {
  await expectPage("/search?q=dredged", /Harbour closed/);
  if (!output.includes("HTTP 503")) throw new Error(`The outage was not met.\n${output}`);
  await expectPage("/sources/notices/rejects", /line 3.*id: is empty/);
  rows.push("N2,2026-01-07,Bridge open,The bridge is open again.");
  await expectPage("/search?q=bridges", /Bridge open/);
  await expectPage("/", /Harbour notices.*healthy/);
} finally {
  moisson.kill("SIGINT");
  await exited;
  publisher.close().closeAllConnections();
}
