import { z } from "zod";
import { corpusId } from "../../feeds/dila/ids.ts";

// A decision as the API gives it.

const Text = z.string().nullish();
const Texts = z.array(Text).nullish();
/** `/scan` passes on as a list what `/decision` reduces to its first item. */
const First = z.union([Text, z.array(Text).transform((items) => items[0])]).optional();
const Joined = z.union([Text, z.array(Text).transform((items) => items.join(", "))]).optional();

const FullLink = z.object({
  id: z.union([First, z.number().transform(String)]).optional(),
  title: First,
  date: First,
  number: Joined,
  jurisdiction: First,
  location: First,
  ongoing: z.union([z.boolean(), z.array(z.boolean()).transform((items) => items[0])]).nullish(),
});
export type Link = z.infer<typeof FullLink>;
const Link = z.union([z.string().transform((title): Link => ({ title })), FullLink]);

const Headnote = z.object({
  titles: Texts,
  summary: Text,
  secondaryTitles: z.array(z.union([Text, Texts])).nullish(),
});

export const Decision = z.object({
  id: z.string(),
  jurisdiction: z.string(),
  location: Text,
  chamber: Text,
  formation: Text,
  number: Text,
  numbers: Texts,
  ecli: Text,
  decision_date: Text,
  type: Text,
  solution: Text,
  solution_alt: Text,
  text: z.string("missing. Abridged replies cannot be loaded"),
  partial: z.boolean().nullish(),
  summary: Text,
  themes: Texts,
  // The server sends a list, and its OpenAPI file promises an object.
  titlesAndSummaries: z.union([z.array(Headnote), Headnote]).nullish(),
  nac: Text,
  portalis: Text,
  bulletin: z.union([z.string(), z.number()]).nullish(),
  publication: z.array(z.string()).nullish(),
  particularInterest: z.boolean().nullish(),
  files: z.array(z.object({ type: Text, name: Text, url: Text, rawUrl: Text })).nullish(),
  zones: z
    .record(z.string(), z.array(z.object({ start: z.number(), end: z.number().nullish().default(null) })).nullable())
    .nullish(),
  visa: z.array(Link).nullish(),
  rapprochements: z.array(Link).nullish(),
  contested: Link.nullish(),
  forward: Link.nullish(),
  timeline: z.array(Link.nullable()).nullish(),
});
export type Decision = z.infer<typeof Decision>;

export function decisionId(id: unknown): string | undefined {
  return typeof id === "string" && /^[0-9a-z]{8,64}$/i.test(id) ? `fr.judi_${id.toLowerCase()}` : undefined;
}

/** A link's id is Judilibre's or DILA's, and is sometimes only in its title's markup. */
export function linkedId({ id, title }: Link): string | undefined {
  const given = id ?? /^(?:[^<]*<a [^>]*href="[^"]*?)?([0-9a-f]{24})(?:"|$)/.exec(title ?? "")?.[1];
  return corpusId(given) ?? decisionId(given);
}
