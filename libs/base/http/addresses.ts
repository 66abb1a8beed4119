import { lookup } from "node:dns";
import type { LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import { PermanentError } from "../errors/errors.ts";

const withoutBrackets = (host: string): string => host.replace(/^\[|\]$/g, "");

function rangeOf(host: string): string | undefined {
  const name = withoutBrackets(host).toLowerCase().replace(/\.$/, "");
  if (name === "localhost" || name.endsWith(".localhost")) return "loopback";
  return ipaddr.isValid(name) ? ipaddr.process(name).range() : undefined;
}

export function isLoopback(host: string): boolean {
  return rangeOf(host) === "loopback";
}

/** Whether the host is, by its spelling alone, outside the public internet. */
export function isPrivateHost(host: string): boolean {
  return (rangeOf(host) ?? "unicast") !== "unicast";
}

export function privateAddressError(place: string): PermanentError {
  return new PermanentError(
    `Refused to contact ${place}: a listing or redirect led to a private address that is not the source's own. ` +
      "If it is your mirror, give it as the source's address.",
  );
}

/** Checks the very addresses that the socket will use, so a name cannot change its answer in between. */
export const publicLookup: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, { ...options, all: true }, (error, addresses) => {
    const first = addresses?.[0];
    if (error || !first) callback(error, []);
    else if (addresses.some(({ address }) => isPrivateHost(address))) callback(privateAddressError(hostname), []);
    else if (options.all) callback(null, addresses);
    else callback(null, first.address, first.family);
  });
};
