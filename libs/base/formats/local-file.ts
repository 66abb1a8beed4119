/** A file on this machine's disk, downloaded or given by the user. */
export interface LocalFile {
  path: string;
  /** The publisher's name for it. */
  name: string;
  onProgress?(fraction: number): void;
}
