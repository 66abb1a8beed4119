import { type Dispatcher, EnvHttpProxyAgent } from "undici";
import type { Settings } from "../config/settings.ts";
import { publicLookup } from "./addresses.ts";

/** A process's connections to the outside. */
export class Network {
  /** For the origins that the operator configured, wherever they are. */
  readonly trusted: Dispatcher;
  /** For any other origin that a listing or a redirect names. */
  readonly publicOnly: Dispatcher;

  constructor({ env, httpSilenceMs }: Pick<Settings, "env" | "httpSilenceMs">) {
    const options = {
      httpProxy: env.http_proxy ?? env.HTTP_PROXY ?? "",
      httpsProxy: env.https_proxy ?? env.HTTPS_PROXY ?? "",
      noProxy: env.no_proxy ?? env.NO_PROXY ?? "",
      // Many proxies allow CONNECT only to port 443, so plain HTTP is forwarded instead.
      proxyTunnel: false,
      headersTimeout: httpSilenceMs,
      bodyTimeout: httpSilenceMs,
    };
    this.trusted = new EnvHttpProxyAgent(options);
    this.publicOnly = new EnvHttpProxyAgent({ ...options, connect: { lookup: publicLookup } });
  }

  async close(): Promise<void> {
    await Promise.all([this.trusted.destroy(), this.publicOnly.destroy()]);
  }
}
