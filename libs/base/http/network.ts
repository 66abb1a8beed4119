import { type Dispatcher, EnvHttpProxyAgent } from "undici";
import type { Settings } from "../config/settings.ts";
import { publicLookup } from "./addresses.ts";

/** A process's connections to the outside. */
export class Network {
  /** Connects to the origins that the operator configured, even on a private network. */
  readonly trusted: Dispatcher;
  /** Connects to any other origin that a listing or a redirect names. */
  readonly publicOnly: Dispatcher;
  /** The name that the operator chose to give publishers. */
  readonly userAgent: string | undefined;
  private readonly silence: { ms: number; isChosen: boolean };

  constructor({ env, httpSilenceMs, userAgent }: Pick<Settings, "env" | "httpSilenceMs" | "userAgent">) {
    this.userAgent = userAgent;
    this.silence = { ms: httpSilenceMs, isChosen: Boolean(env.MOISSON_HTTP_SILENCE_MS?.trim()) };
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

  /** How long a server may say nothing. The operator's own figure outranks what a request asks for. */
  silenceMs(wantedMs = 0): number {
    return this.silence.isChosen ? this.silence.ms : Math.max(this.silence.ms, wantedMs);
  }

  async close(): Promise<void> {
    await Promise.all([this.trusted.destroy(), this.publicOnly.destroy()]);
  }
}
