import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { MAX_MEMBER_BYTES, readTar } from "../../libs/base/formats/tar.ts";
import { TAR_END, tarEntry, tarGz } from "../../libs/feeds/stand-ins/archive.ts";
import { collect, scratchFile } from "../support/basics.ts";

const read = (bytes) => collect(readTar(scratchFile("a.tar.gz", bytes)));
const one = tarEntry({ path: "a.xml", content: "a" });

test("long names, empty files and links come through, and nothing reaches the disk", async () => {
  const long = `${"deep/".repeat(32)}a.xml`;
  const members = [
    { path: "dir/" },
    { path: long, content: "é" },
    { path: "empty" },
    { path: "../escape", content: "x" },
    { path: "link", linkTo: ".." },
  ];
  const file = scratchFile("a.tar.gz", tarGz(members));
  expect((await collect(readTar(file))).map(({ type, path, bytes }) => [type, path, bytes?.toString()])).toEqual([
    ["file", long, "é"],
    ["file", "empty", ""],
    ["file", "../escape", "x"],
    ["special", "link", undefined],
  ]);
  expect(readdirSync(dirname(file.path))).toEqual(["a.tar.gz"]);
});

test("a tar that a browser has already decompressed is read", async () => {
  expect(await read(Buffer.concat([one, TAR_END]))).toHaveLength(1);
});

test.each([
  ["a corrupt header", Buffer.concat([Buffer.from(one).fill(7, 10, 20), one, TAR_END])],
  ["a cut member", one.subarray(0, 600)],
  ["members after the end marker", Buffer.concat([one, TAR_END, one, TAR_END])],
  ["members far after the end marker", Buffer.concat([one, Buffer.alloc(2 ** 20), one, TAR_END])],
])("%s is an error, never a short archive", async (_name, tar) => {
  await expect(read(gzipSync(tar))).rejects.toThrow("truncated or corrupt");
});

test("a member over the limit is reported without being kept, and the next is read", async () => {
  const members = await read(tarGz([{ path: "huge", content: Buffer.alloc(MAX_MEMBER_BYTES + 1) }, { path: "next" }]));
  expect(members).toMatchObject([{ type: "oversized", size: MAX_MEMBER_BYTES + 1 }, { type: "file" }]);
});

test("a compression bomb is refused", async () => {
  const slice = gzipSync(tarEntry({ path: "zeros", content: Buffer.alloc(30 * 2 ** 20) }));
  const bomb = scratchFile("bomb.tar.gz", Buffer.concat(Array(200).fill(slice)));
  await expect(collect(readTar(bomb, () => false))).rejects.toThrow("expands more than 500 times");
});
