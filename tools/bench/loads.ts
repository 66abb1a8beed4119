import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openSession } from "../../libs/base/db/pool.ts";
import { type BenchArchive, type Members, withOnePercentChanged, writeArchive } from "./archives.ts";
import type { Figures } from "./figures.ts";
import { timeFloor } from "./floor.ts";
import { check, query, type Rig, type Usage } from "./rig.ts";
import { wordOf } from "./words.ts";

const SEARCH_EVERY_MS = 500;

export interface Work {
  name: "decisions" | "articles";
  source: string;
  count: number;
  members(count: number): Members;
}

interface Prepared {
  name: string;
  base: BenchArchive;
  reissued: BenchArchive;
  changed: number;
  tenth: BenchArchive;
}

async function prepare(rig: Rig, { name, source, count, members }: Work): Promise<Prepared> {
  const folder = join(rig.folder, name);
  const changed: string[] = [];
  const base = await writeArchive(folder, source, members(count));
  const reissued = await writeArchive(folder, source, withOnePercentChanged(members(count), changed), { day: 2 });
  const tenth = await writeArchive(join(folder, "tenth"), source, members(Math.ceil(count / 10)));
  return { name, base, reissued, tenth, changed: changed.length };
}

type Contender = "recipe" | "Moisson";

async function load(
  rig: Rig,
  contender: Contender,
  url: string,
  { source, path, documents }: BenchArchive,
): Promise<Usage & { edges: number }> {
  const usage = await (contender === "recipe"
    ? rig.time(url, "./recipe.js", source, path)
    : rig.sync(url, [source], path));
  const [stored] = await query<{ documents: number; edges: number }>(
    url,
    `select count(*) as documents, (select count(*) from corpus.edges) as edges
     from corpus.documents
     where source = $1 and kind <> 'chunk'`,
    [source],
  );
  check(`Documents of ${contender}`, stored?.documents, documents);
  return { ...usage, edges: stored?.edges ?? 0 };
}

/** The same ranked search for both, on words of middling frequency, until `work` ends. The second side is for real text. */
async function whileSearching<T>(url: string, contender: Contender, work: Promise<T>): Promise<T> {
  const session = await openSession(url);
  const words = contender === "recipe" ? "websearch_to_tsquery('french', $1)" : "corpus.query('fr', $1)";
  let isDone = false;
  const finished = work.finally(() => (isDone = true));
  finished.catch(() => {});
  for (let turn = 0; !isDone; turn++) {
    await Promise.all([
      sleep(SEARCH_EVERY_MS),
      session.query(
        `select id
         from corpus.documents
         where content_fts @@ ${words}
         order by ts_rank(content_fts, ${words}) desc
         limit 20`,
        [`${wordOf(200 + (turn % 100))} ${wordOf(900 + (turn % 70))} or servitude passage`],
      ),
    ]);
  }
  await session.end();
  return finished;
}

async function afterFirstLoad(
  rig: Rig,
  figures: Figures,
  url: string,
  { name, reissued, changed, tenth }: Prepared,
): Promise<void> {
  const [size] = await query<{ bytes: number }>(url, "select pg_database_size(current_database()) as bytes");
  figures.add(`${name}, disk (MB)`, (size?.bytes ?? 0) / 1e6);
  figures.add(`${name}, floor (s)`, await timeFloor(rig, url));

  figures.addUsage(`${name}, re-issued`, await rig.sync(url, [reissued.source], reissued.path));
  const [rewritten] = await query<{ count: number }>(
    url,
    `select count(*)
     from corpus.documents
     where source_file like '%20260102%' and kind <> 'chunk'`,
  );
  check("Documents rewritten by the re-issued base", rewritten?.count, changed);

  const small = await rig.newDatabase();
  figures.add(`${name}, a tenth, peak of a process (MB)`, (await load(rig, "Moisson", small, tenth)).peakBytes / 1e6);
  await rig.drop(small);
}

/**
 * First loads, a re-issued base, and the second work again into the first one's corpus. The contenders take turns to
 * start.
 */
export async function benchLoads(
  rig: Rig,
  figures: Figures,
  works: Work[],
  rounds: number,
  contenders: Contender[],
): Promise<void> {
  const prepared: Prepared[] = [];
  for (const work of works) prepared.push(await prepare(rig, work));
  for (const { name, base } of prepared) {
    figures.add(`${name}, documents`, base.documents);
    figures.add(`${name}, mean file (bytes)`, base.meanBytes);
  }
  for (let round = 0; round < rounds; round++) {
    for (const contender of round % 2 === 0 ? contenders : contenders.toReversed()) {
      const urls: string[] = [];
      for (const work of prepared) {
        const url = await rig.newDatabase();
        urls.push(url);
        const { edges, ...usage } = await load(rig, contender, url, work.base);
        figures.addUsage(`${work.name}, ${contender}`, usage);
        figures.add(`${work.name}, ${contender}, edges`, edges);
        if (contender === "Moisson") await afterFirstLoad(rig, figures, url, work);
      }
      const [[held, ...others], second] = [urls, prepared[1]];
      await rig.drop(...others);
      if (held && second)
        figures.addUsage(
          `searched corpus, ${contender}`,
          await whileSearching(held, contender, load(rig, contender, held, second.base)),
        );
      if (held) await rig.drop(held);
    }
  }
}
