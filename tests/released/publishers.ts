import { createRequire } from "node:module";
import { join } from "node:path";
import { buildOf, RELEASES } from "./builds.ts";

const HOUR_MS = 3_600_000;
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

export const LARGE_BASE = 400;
export const HELD = 120;

/**
 * Made-up publishers on loopback. They are the demo's as first released, so that no change to today's tree can alter
 * what both builds are given.
 */
export async function startPublishers() {
  const require = createRequire(join(await buildOf(RELEASES[0]), "dist/apps/demo/"));
  const { StandIn } = require("./stand-in.js");
  const { decisionFile, decisionId } = require("./case-law.js");
  const { baseArchive, diffArchive, stampOf } = require("./dila-files.js");
  const { imaginaryCode } = require("./imaginary-code.js");
  const { imaginaryPublishers, DEMO_API_KEY } = require("./statistics/imaginary-land.js");

  const standIn = await StandIn.start();
  const downloads = [];
  standIn.intercept = ({ method, url }, response, file) => {
    // A HEAD, or a conditional request that is answered with 304, moves no file.
    if (file && method !== "HEAD")
      response.on("close", () => response.statusCode < 300 && downloads.push(url.split("/").at(-1)));
    return false;
  };
  const hoursAgo = (hours) => stampOf(new Date(Date.now() - hours * HOUR_MS));
  const publish = (key, { name, file }) => {
    standIn.publish(key, name, file);
    return name;
  };
  const decisions = (fund, first, last) => range(first, last).map((serial) => decisionFile(fund, serial));
  const pathsOf = (members) => members.map(({ path }) => path);

  const broken = decisionFile("cass", 99);
  const cass = [...decisions("cass", 1, 40), { ...broken, content: broken.content.slice(0, -40) }];
  publish("cass", baseArchive("cass", hoursAgo(48), cass));
  publish("cass", diffArchive("cass", hoursAgo(24), decisions("cass", 41, 42), pathsOf(decisions("cass", 2, 2))));
  publish("cnil", baseArchive("cnil", hoursAgo(48), decisions("cnil", 1, HELD + 30)));
  publish("cnil", diffArchive("cnil", hoursAgo(24), [], pathsOf(decisions("cnil", 1, HELD))));
  publish("jade", baseArchive("jade", hoursAgo(48), decisions("jade", 1, LARGE_BASE)));
  const [base, amendment, repeal] = imaginaryCode();
  publish("legi", baseArchive("legi", hoursAgo(48), base));
  publish("legi", diffArchive("legi", hoursAgo(24), amendment));
  publish("legi", diffArchive("legi", hoursAgo(12), repeal));
  const apis = imaginaryPublishers();
  for (const [key, api] of Object.entries(apis)) standIn.mount(key, api);

  const keys = ["cass", "cnil", "legi", ...Object.keys(apis)];
  const addresses = [...keys, "jade"].map((key) => [
    `MOISSON_${key.toUpperCase().replaceAll("-", "_")}_URL`,
    standIn.urlOf(key),
  ]);
  return {
    /** All but jade, whose base is the one to interrupt. */
    keys,
    env: {
      ...Object.fromEntries(addresses),
      MOISSON_REDCROSS_BRANCHES_API_KEY: DEMO_API_KEY,
      MOISSON_REQUEST_GAP_MS: "0",
      MOISSON_SWEEP_MS: "200",
    },
    downloads,
    idOf: (fund, serial) => `fr.${decisionId(fund, serial).toLowerCase()}`,
    decisionFile,
    /** Adds decision 43 of cass, corrects 1, withdraws 3, and delivers 99 unbroken. */
    publishNews() {
      const members = [decisionFile("cass", 43), decisionFile("cass", 1, { text: "Rectifiée." }), broken];
      return publish("cass", diffArchive("cass", hoursAgo(1), members, pathsOf(decisions("cass", 3, 3))));
    },
    stop: () => standIn.stop(),
  };
}
