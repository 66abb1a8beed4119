/** A file to download, with what its publisher's listing says of it. The contract's `UnitFile` is one. */
export interface ListedFile {
  url: string;
  bytes?: number;
  checksum?: { algorithm: "md5" | "sha1" | "sha256"; hex: string };
  listedAs?: string;
  validators?: { etag?: string; lastModified?: string };
}
