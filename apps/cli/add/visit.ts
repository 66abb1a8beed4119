import type { Settings } from "../../../libs/base/config/settings.ts";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { DownloadCache } from "../../../libs/base/http/cache.ts";
import { Network } from "../../../libs/base/http/network.ts";
import { defineSource, type Source } from "../../../libs/contract/define-source.ts";
import type { LocalFile, Publisher } from "../../../libs/contract/feed.ts";
import { obtainFile } from "../../../libs/engine/pipeline/obtain-file.ts";
import { ownManners, reachPublisher } from "../../../libs/engine/pipeline/publisher.ts";
import { settingPrefix } from "../../../libs/engine/registry/registry.ts";
import { addressOfData, dataFiles } from "../../../libs/feeds/declared/data-files.ts";
import type { OfferedFile } from "../../../libs/feeds/declared/file-listing.ts";
import { type Auth, CREDENTIALS, loginOf } from "../../../libs/feeds/declared/login.ts";
import type { AddFlags } from "./proposal.ts";

const KEY_PARAMETER = /^(?:api[-_]?key|key|token|access[-_]?token|auth[-_]?token|app[-_]?id|subscription[-_]key)$/i;

/** The way to a publisher for a source that is not yet written. Its secrets are taken out of the address. */
export class Visit {
  readonly address: URL;
  readonly auth: Auth | undefined;
  /** The settings that the source will need, and that only the address gave. */
  readonly unset: string[] = [];
  private readonly settings: Settings;
  private readonly network: Network;

  constructor(
    private readonly key: string,
    typed: string,
    { keyHeader, login }: AddFlags,
    settings: Settings,
    readonly signal: AbortSignal,
  ) {
    if (/^[a-z][a-z0-9+]+:\/\//i.test(typed) && !(/^(?:https?|s3|file):/i.test(typed) && URL.canParse(typed)))
      throw new UsageError("The address must be http(s)://, s3://, or the path of a file or a folder.");
    const [address, env] = [addressOfData(typed), { ...settings.env }];
    const settingOf = (name: string): string => `${settingPrefix(key)}_${name.toUpperCase()}`;
    const take = (name: string, value: string): void => {
      if (env[settingOf(name)] || !value) return;
      env[settingOf(name)] = value;
      this.unset.push(settingOf(name));
    };
    const parameter = [...address.searchParams.keys()].find((name) => KEY_PARAMETER.test(name));
    if (parameter) take("api_key", address.searchParams.get(parameter) ?? "");
    if (parameter) address.searchParams.delete(parameter);
    take("username", decodeURIComponent(address.username));
    take("password", decodeURIComponent(address.password));
    this.address = Object.assign(address, { username: "", password: "", hash: "" });
    const has = (type: Auth["type"]): boolean => CREDENTIALS[type].some((name) => env[settingOf(name)]);
    if (has("client-credentials") && !login)
      throw new UsageError(`${settingOf("client_id")} is set. Give the address that issues tokens with --login.`);
    const ways: (Auth | false)[] = [
      Boolean(login) && { type: "client-credentials", address: login ?? "" },
      Boolean(parameter) && { type: "key", parameter },
      (has("key") || Boolean(keyHeader)) && { type: "key", header: keyHeader ?? "X-API-Key" },
      has("bearer") && { type: "bearer" },
      has("basic") && { type: "basic" },
    ];
    this.auth = address.protocol.startsWith("http") ? ways.find((way) => way !== false) : undefined;
    this.settings = { ...settings, env };
    this.network = new Network(settings);
  }

  private sourceAt(address: URL | string): Source {
    const source = defineSource({ key: this.key, feed: dataFiles({ address, documents: {} }) });
    return { ...source, feed: { ...source.feed, ...loginOf(this.auth) } };
  }

  publisherAt(address: URL | string = this.address): Publisher {
    const { settings, network } = this;
    return reachPublisher({ settings, network, manners: ownManners() }, this.sourceAt(address), this.signal);
  }

  /** Into the usual cache, where the first sync may find it. */
  async fetch({ name, file }: OfferedFile): Promise<LocalFile> {
    const { settings, network } = this;
    const place = { settings, network, cache: new DownloadCache(settings.dataDir, settings.cacheMaxBytes) };
    const { path } = await obtainFile(place, this.sourceAt(this.address), this.publisherAt(), file, {
      signal: this.signal,
    });
    return { path, name };
  }

  close(): Promise<void> {
    return this.network.close();
  }
}
