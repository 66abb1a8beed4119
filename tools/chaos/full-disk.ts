// Loaded into a worker before its own code.
// While the file that FULL_DISK_FLAG names exists, downloads meet a full disk.
import { existsSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";

const handle = await open(process.execPath);
const prototype: FileHandle = Object.getPrototypeOf(handle);
await handle.close();

const write = prototype.write;
prototype.write = function (this: FileHandle, ...args: Parameters<FileHandle["write"]>) {
  if (!existsSync(process.env.FULL_DISK_FLAG ?? "")) return write.apply(this, args);
  return Promise.reject(Object.assign(new Error("ENOSPC: no space left on device, write"), { code: "ENOSPC" }));
} as FileHandle["write"];
