import { Installation } from "../installation.ts";
import { startPublishers } from "../publishers.ts";
import { commandsOf, loadingOutputsOf, mendingOutputsOf, readingOutputsOf, sourcesOf } from "./commands.ts";
import { exportsOf, settingsOf } from "./package.ts";
import { serverOf } from "./server.ts";
import { sqlOf } from "./sql.ts";

export const WITHOUT_DATABASE = [exportsOf, settingsOf, commandsOf, sourcesOf];
const IN_ORDER = [loadingOutputsOf, sqlOf, readingOutputsOf, serverOf, mendingOutputsOf];

/** All that a program can rely on in a build, as sorted facts of one line each. */
export async function surfaceOf(build) {
  const publishers = await startPublishers();
  const user = await Installation.create(publishers.env);
  try {
    await user.install(build);
    await user.openDatabase();
    const facts = [];
    for (const read of [...WITHOUT_DATABASE, ...IN_ORDER]) facts.push(await read(user, publishers));
    return [...new Set(facts.flat())].sort();
  } finally {
    await user.remove();
    await publishers.stop();
  }
}

/** A fact that has no type, as for a field that was null, is kept by one of any type. */
export function lostFrom(recorded, offered) {
  const kept = new Set(offered.flatMap((fact) => [fact, fact.split(": ")[0]]));
  return recorded.filter((fact) => !kept.has(fact));
}
