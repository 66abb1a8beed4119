import { z } from "zod";
import { httpUrl } from "../../base/config/settings.ts";
import type { Signature } from "../../base/http/client.ts";
import { registerSecret } from "../../base/log/redact.ts";
import type { Feed, Publisher } from "../../contract/feed.ts";
import { Name } from "./mapping.ts";

const Key = z
  .strictObject({
    type: z.literal("key"),
    header: Name.optional(),
    parameter: Name.optional(),
    prefix: Name.optional(),
  })
  .refine(({ header, parameter }) => Boolean(header) !== Boolean(parameter), "needs either a header or a parameter");
const SAME_FOR_EACH_REQUEST = [
  Key,
  z.strictObject({ type: z.literal("bearer") }),
  z.strictObject({ type: z.literal("basic") }),
] as const;
const ClientCredentials = z.strictObject({
  type: z.literal("client-credentials"),
  address: httpUrl,
  scope: Name.optional(),
});

/** It says how to log in. The secrets themselves are settings. */
export const FileAuth = z.discriminatedUnion("type", SAME_FOR_EACH_REQUEST);
export const Auth = z.discriminatedUnion("type", [...SAME_FOR_EACH_REQUEST, ClientCredentials]);
export type Auth = z.output<typeof Auth>;

export const CREDENTIALS: Record<Auth["type"], string[]> = {
  key: ["api_key"],
  bearer: ["token"],
  basic: ["username", "password"],
  "client-credentials": ["client_id", "client_secret"],
};

function signatureOf(auth: Auth, { credential }: Publisher): Signature {
  if (auth.type === "bearer") return { headers: { authorization: `Bearer ${credential("token")}` } };
  if (auth.type === "basic") {
    const encoded = Buffer.from(`${credential("username")}:${credential("password")}`).toString("base64");
    registerSecret(encoded);
    return { headers: { authorization: `Basic ${encoded}` } };
  }
  if (auth.type !== "key") return {};
  const key = (auth.prefix ?? "") + credential("api_key");
  return auth.header ? { headers: { [auth.header.toLowerCase()]: key } } : { query: { [auth.parameter ?? ""]: key } };
}

export function loginOf(auth: Auth | undefined): Pick<Feed, "credentials" | "endpoints" | "sign"> {
  if (!auth) return {};
  return {
    credentials: Object.fromEntries(CREDENTIALS[auth.type].map((name) => [name, "Get it from the publisher."])),
    endpoints: auth.type === "client-credentials" ? { login: auth.address } : undefined,
    sign: (publisher) => signatureOf(auth, publisher),
  };
}
