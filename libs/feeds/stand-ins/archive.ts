import { gzipSync } from "node:zlib";
import { Header, type types } from "tar";

const BLOCK = 512;
const MAX_PLAIN_NAME = 99;

export interface Member {
  path: string;
  content?: string | Buffer;
  modifiedAt?: Date;
  /** Makes it a symbolic link. */
  linkTo?: string;
}

export interface TextMember extends Member {
  content: string;
}

function entry(path: string, type: types.EntryTypeName, content: Buffer, member: Member): Buffer[] {
  const block = Buffer.alloc(BLOCK);
  const mtime = member.modifiedAt ?? new Date("2026-01-01T00:00:00Z");
  new Header({ path, type, size: content.length, mode: 0o644, mtime, linkpath: member.linkTo }).encode(block);
  return [block, content, Buffer.alloc((BLOCK - (content.length % BLOCK)) % BLOCK)];
}

/** One member as GNU tar writes it: a long name travels in an entry of its own. */
export function tarEntry(member: Member): Buffer {
  const { path, content = "", linkTo } = member;
  const type = linkTo ? "SymbolicLink" : path.endsWith("/") ? "Directory" : "File";
  const longName =
    path.length > MAX_PLAIN_NAME ? entry("././@LongLink", "NextFileHasLongPath", Buffer.from(`${path}\0`), member) : [];
  return Buffer.concat([...longName, ...entry(path.slice(0, MAX_PLAIN_NAME), type, Buffer.from(content), member)]);
}

export const TAR_END: Buffer = Buffer.alloc(2 * BLOCK);

export function tarGz(members: readonly Member[]): Buffer {
  return gzipSync(Buffer.concat([...members.map(tarEntry), TAR_END]));
}
