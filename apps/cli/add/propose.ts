import { UnexpectedReply, UsageError } from "../../../libs/base/errors/errors.ts";
import { messageOf } from "../../../libs/base/errors/message.ts";
import { counted } from "../../../libs/base/formats/quantities.ts";
import { isObject } from "../../../libs/base/formats/records/items.ts";
import { decode } from "../../../libs/base/http/encoding.ts";
import { addressFaultOf } from "../../../libs/base/http/failures.ts";
import { firstPlace, type Pages } from "../../../libs/feeds/declared/paging.ts";
import { currentResource, portalOf, readDataset } from "../../../libs/feeds/declared/portals.ts";
import { checkedApi, pagesFrom } from "../../../libs/feeds/declared/rest-api.ts";
import { guessApi, guessIncremental } from "../../../libs/feeds/guess/api.ts";
import { describePxWeb, pxWebPlaceOf } from "../../../libs/feeds/guess/pxweb.ts";
import { Survey } from "../../../libs/feeds/guess/survey.ts";
import { proposeFiles, shapeOf } from "./files.ts";
import type { AddFlags, Proposal } from "./proposal.ts";
import type { Visit } from "./visit.ts";

const PAGES_SAMPLED = 5;
/** No API gives a page as long. */
const MAX_PAGE_BYTES = 16 * 2 ** 20;

/** An address may have the shape of a portal's and be something else, which the portal's API then shows. */
function unlessSomethingElse(error: unknown): undefined {
  if (error instanceof UnexpectedReply || addressFaultOf(error, [401, 403])) return undefined;
  throw error;
}

async function asPxWeb(visit: Visit, { language }: AddFlags): Promise<Proposal | undefined> {
  const place = pxWebPlaceOf(visit.address, language);
  const table = place && (await describePxWeb(visit.publisherAt(place.address), place).catch(unlessSomethingElse));
  if (!table) return undefined;
  const { title, cells, options } = table;
  const found = [
    `A PxWeb table of ${counted(cells, "figure")}${title ? `: ${title}` : ""}`,
    `Columns: ${Object.values(options.dimensions).join(", ")}, each with its label, then value and status`,
  ];
  return {
    feed: "pxWebCube",
    options,
    name: title,
    found,
    notes: language ? [] : ["--language chooses the language of its labels."],
  };
}

async function asDataset(visit: Visit, flags: AddFlags): Promise<Proposal | undefined> {
  const portal = portalOf(visit.address);
  const dataset = portal && (await readDataset(visit.publisherAt(), portal).catch(unlessSomethingElse));
  if (!dataset) return undefined;
  const chosen = currentResource(dataset, flags.resource, visit.address);
  // The next edition's title will have other figures.
  const series = chosen.title.replace(/(?:19|20)\d\d(?:[-_/.]?\d\d){0,5}/g, "*");
  const resource = flags.resource ?? (portal === "opendatasoft" ? undefined : series || chosen.id);
  const proposal = await proposeFiles(visit, flags, { portal, resource });
  const others = dataset.resources.filter((each) => each !== chosen).map(({ title }) => `"${title}"`);
  const notes =
    others.length > 0 && !flags.resource
      ? [
          `It follows the newest file called "${resource}". --resource chooses among the others: ${others.slice(0, 20).join(", ")}.`,
        ]
      : [];
  const found = [`A dataset on ${portal}, whose current file is "${chosen.title}"`, ...proposal.found];
  return { ...proposal, name: dataset.title, license: dataset.license, found, notes: [...notes, ...proposal.notes] };
}

/** Reads no more of a file than it takes to tell. */
function isShortJson(visit: Visit): Promise<boolean> {
  const { address, http } = visit.publisherAt();
  return http.stream(
    address,
    () => ({ headers: { accept: "application/json, */*;q=0.5" } }),
    async (reply) => {
      let [text, bytes] = ["", 0];
      for await (const chunk of decode(reply.body, reply)) {
        [text, bytes] = [text + chunk, bytes + chunk.length];
        if (bytes > MAX_PAGE_BYTES || /^\s*[^\s[{]/.test(text.slice(0, 100))) return false;
      }
      try {
        return typeof JSON.parse(text.trim()) === "object";
      } catch {
        return false;
      }
    },
  );
}

const describePages = (pages: Pages): string =>
  pages.by === "header"
    ? "its Link header"
    : pages.by === "link"
      ? `the link at ${pages.from}`
      : `${pages.by} in ?${pages.parameter}`;

async function asApi(visit: Visit, flags: AddFlags, notes: string[]): Promise<Proposal | undefined> {
  const [{ address, auth }, publisher] = [visit, visit.publisherAt()];
  if (auth?.type !== "client-credentials" && !(await isShortJson(visit))) return undefined;
  const guess = await guessApi(publisher, checkedApi({ address: address.href, auth, records: flags.records }));
  if (guess?.doubt) notes.push(guess.doubt);
  if (!guess || !(guess.isPaged || auth)) return undefined;
  const { records, total, pages } = guess;
  const [api, survey] = [checkedApi({ address: address.href, auth, records, pages }), new Survey(flags.key)];
  let read = 0;
  for await (const page of pagesFrom(publisher, api, firstPlace(address, pages))) {
    for (const fields of page.records.filter(isObject))
      survey.add({ fields, place: `record ${survey.records + 1}`, file: "" });
    if (++read === PAGES_SAMPLED || guess.doubt) break;
  }
  if (survey.records === 0) throw new UsageError("The API has no records to look at. Add it once it has some.");
  const findings = survey.findings(true);
  const changes = findings.key.length > 0 ? await guessIncremental(publisher, api, findings.columns) : undefined;
  const incremental = changes?.parameter ? changes : undefined;
  if (changes && !incremental)
    notes.push(
      `It is read whole each time. If a parameter filters on ${changes.field}, set incremental: { field, parameter }.`,
    );
  const { options: mapped, ...shape } = shapeOf(findings, flags);
  const found = [
    `A JSON API${records ? `, records at ${records}` : ""}${guess.isPaged ? `, paged by ${describePages(pages)}` : ""}: ${counted(survey.records, "record")} looked at`,
    ...(incremental
      ? [
          `A refresh asks only for changes, by ?${incremental.parameter}. All is read again each week, to find deletions.`,
        ]
      : []),
  ];
  const options = { address: address.href, auth, records, total, pages, incremental, ...mapped };
  return { feed: "restApi", ...shape, options, found, notes: findings.notes, isHourly: Boolean(incremental) };
}

/** Looks at what lies at the address. */
export async function propose(visit: Visit, flags: AddFlags, prefix: string): Promise<Proposal> {
  const notes: string[] = [];
  try {
    const onTheWeb = async (): Promise<Proposal | undefined> =>
      (await asPxWeb(visit, flags)) ?? (await asDataset(visit, flags)) ?? (await asApi(visit, flags, notes));
    const proposal =
      (visit.address.protocol.startsWith("http") && (await onTheWeb())) || (await proposeFiles(visit, flags, {}));
    return { ...proposal, notes: [...notes, ...proposal.notes] };
  } catch (error) {
    if (visit.auth || !/HTTP 40[13]\b/.test(messageOf(error))) throw error;
    throw new UsageError(
      `${/^.*?HTTP 40[13]\b/.exec(messageOf(error))?.[0]}, so it needs a login. Set ${prefix}_TOKEN for a bearer token, ` +
        `${prefix}_API_KEY for a key (--key-header names its header), ${prefix}_USERNAME and ${prefix}_PASSWORD, or ` +
        `${prefix}_CLIENT_ID and ${prefix}_CLIENT_SECRET with --login. Then add it again.`,
    );
  }
}
