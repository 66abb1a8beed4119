import { z } from "zod";
import { EVERY_SOURCE } from "../../../libs/base/db/private-rows.ts";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { isPrivate } from "../../../libs/contract/define-source.ts";
import { createToken, listTokens, revokeToken } from "../../../libs/engine/ledger/read-tokens.ts";
import { formatTable, print, printJson } from "../support/output.ts";
import { readSetup, sourcesNamed, withReadingEngine } from "../support/session.ts";

interface CreateOptions {
  source?: string[];
  allSources?: boolean;
  days?: string;
  json?: boolean;
}

const NewToken = z.object({
  name: z
    .string()
    .regex(/^\w[\w.@-]{0,62}$/, "A token's name is up to 63 letters, digits or . _ @ -, such as reports."),
  days: z
    .string()
    .regex(/^[1-9]\d{0,4}$/, "--days must be a whole number from 1 to 99999.")
    .transform(Number)
    .optional(),
});

const describeGrants = (sources: readonly string[]): string =>
  sources.includes(EVERY_SOURCE) ? "all" : sources.join(", ") || "none";

export async function create(name: string, { source = [], allSources, days, json }: CreateOptions): Promise<void> {
  const given = NewToken.safeParse({ name, days });
  if (!given.success) throw new UsageError(given.error.issues[0]?.message);
  const setup = await readSetup();
  const named = sourcesNamed(setup, source);
  const sources = allSources ? [EVERY_SOURCE] : named.map(({ key }) => key);
  const token = await withReadingEngine(setup, ({ pool }) => createToken(pool, { ...given.data, sources }));
  if (!token)
    throw new UsageError(
      `There is already a token called ${name}. Choose another name, or run \`moisson token revoke ${name}\`.`,
    );
  await (json ? printJson({ name, token, sources }) : print(token));
  const remarks = [
    `Made the token ${name}. Private sources that it may read: ${describeGrants(sources)}.`,
    ...named.flatMap((each) => (isPrivate(each) ? [] : `${each.key} is public, so every token may read it.`)),
    'It is shown only this once. Send it in the header "Authorization: Bearer <token>".',
  ];
  process.stderr.write(`${remarks.join("\n")}\n`);
}

const toMinute = (time: Date | null): string => time?.toISOString().slice(0, 16).replace("T", " ") ?? "never";

export async function list({ json }: { json?: boolean }): Promise<void> {
  const tokens = await withReadingEngine(await readSetup(), ({ pool }) => listTokens(pool));
  if (json) return printJson(tokens);
  if (tokens.length === 0) return print("There is no token. `moisson token create NAME` makes one.");
  const rows = tokens.map(({ name, state, sources, createdAt, expiresAt, lastUsedAt }) => [
    name,
    state,
    describeGrants(sources),
    ...[createdAt, expiresAt, lastUsedAt].map(toMinute),
  ]);
  return print(formatTable(["NAME", "STATE", "PRIVATE SOURCES", "MADE (UTC)", "EXPIRES", "LAST USED"], rows));
}

export async function revoke(name: string): Promise<void> {
  if (!(await withReadingEngine(await readSetup(), ({ pool }) => revokeToken(pool, name))))
    throw new UsageError("No token has that name, or it is revoked already. `moisson token list` shows them.");
  await print(`${name} is revoked. Every server refuses it from its next request on.`);
}
