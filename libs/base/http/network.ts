import type { Dispatcher, EnvHttpProxyAgent } from "undici";
import type { Settings } from "../config/settings.ts";
import { atFirstUse } from "../runtime/first-use.ts";
import { publicLookup } from "./addresses.ts";
import { ObjectStore } from "./s3.ts";

export const undici: () => typeof import("undici") = atFirstUse("undici");

/** A process's connections to the outside. */
export class Network {
  private readonly agents: { trusted?: Dispatcher; publicOnly?: Dispatcher } = {};
  private readonly options: EnvHttpProxyAgent.Options;
  readonly objects: ObjectStore;
  /** The name that the operator chose to give publishers. */
  readonly userAgent: string | undefined;
  private readonly silence: { ms: number; isChosen: boolean };

  constructor({ env, httpSilenceMs, userAgent }: Pick<Settings, "env" | "httpSilenceMs" | "userAgent">) {
    this.userAgent = userAgent;
    this.objects = new ObjectStore({ env, httpSilenceMs });
    this.silence = { ms: httpSilenceMs, isChosen: Boolean(env.MOISSON_HTTP_SILENCE_MS?.trim()) };
    this.options = {
      httpProxy: env.http_proxy ?? env.HTTP_PROXY ?? "",
      httpsProxy: env.https_proxy ?? env.HTTPS_PROXY ?? "",
      noProxy: env.no_proxy ?? env.NO_PROXY ?? "",
      // Many proxies allow CONNECT only to port 443, so plain HTTP is forwarded instead.
      proxyTunnel: false,
      headersTimeout: httpSilenceMs,
      bodyTimeout: httpSilenceMs,
    };
  }

  /** Connects to the origins that the operator configured, even on a private network. */
  get trusted(): Dispatcher {
    this.agents.trusted ??= new (undici().EnvHttpProxyAgent)(this.options);
    return this.agents.trusted;
  }

  /** Connects to any other origin that a listing or a redirect names. */
  get publicOnly(): Dispatcher {
    this.agents.publicOnly ??= new (undici().EnvHttpProxyAgent)({ ...this.options, connect: { lookup: publicLookup } });
    return this.agents.publicOnly;
  }

  /** How long a server may say nothing. The operator's own figure outranks what a request asks for. */
  silenceMs(wantedMs = 0): number {
    return this.silence.isChosen ? this.silence.ms : Math.max(this.silence.ms, wantedMs);
  }

  async close(): Promise<void> {
    await Promise.all([this.objects.close(), ...Object.values(this.agents).map((agent) => agent.destroy())]);
  }
}
