import ipaddr from "ipaddr.js";

type Address = ipaddr.IPv4 | ipaddr.IPv6;

/** Some proxies add the port, as in 192.0.2.7:4711 or [2001:db8::7]:4711. */
function parsed(text: string): Address | undefined {
  const bare = text.trim().replace(/^\[([^\]]*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2");
  return ipaddr.isValid(bare) ? ipaddr.process(bare) : undefined;
}

/** Finds out where a request comes from, behind the proxies that the operator has named. */
export class Proxies {
  private readonly ranges: [Address, number][];

  constructor(named: readonly string[]) {
    this.ranges = named.map((range) => {
      if (range.includes("/")) return ipaddr.parseCIDR(range);
      const address = ipaddr.process(range);
      return [address, address.toByteArray().length * 8];
    });
  }

  includes(text: string): boolean {
    const address = parsed(text);
    return this.ranges.some((range) => address?.kind() === range[0].kind() && address.match(range));
  }

  /** Each proxy appends its caller to X-Forwarded-For. All that is left of the last stranger is that stranger's claim. */
  clientOf(peer: string, forwardedFor = ""): string {
    const hops = forwardedFor.split(",");
    let client = parsed(peer)?.toString() ?? peer;
    while (this.includes(client)) {
      const caller = parsed(hops.pop() ?? "");
      if (!caller) break;
      client = caller.toString();
    }
    return client;
  }
}

/** What limits are counted by. One subscriber has a whole /64 of IPv6 addresses. */
export function networkOf(address: string): string {
  const known = parsed(address);
  return known instanceof ipaddr.IPv6
    ? `${known.parts
        .slice(0, 4)
        .map((part) => part.toString(16))
        .join(":")}::/64`
    : address;
}
