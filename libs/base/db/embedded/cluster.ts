import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { chown, mkdir, mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { availableParallelism, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { PermanentError } from "../../errors/errors.ts";
import { type Account, findBinaries, serverAccount } from "./binaries.ts";

const LOG_FILE = "server.log";
const MEMORY_MIB = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY) / 2 ** 20;
// Sized for bulk loads on a small machine. Durability stays on.
const SERVER_SETTINGS = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  max_connections: "300",
  // A diff touches pages all over the text index. Only buffers that get used take memory.
  shared_buffers: `${Math.round(Math.min(Math.max(MEMORY_MIB / 16, 128), 2_048))}MB`,
  max_wal_size: "4GB",
  // With more helpers than spare cores, an index is built more slowly than with none.
  max_parallel_maintenance_workers: String(Math.min(availableParallelism() - 1, 4)),
  log_checkpoints: "off",
  // A failed statement can quote a document.
  log_min_error_statement: "panic",
};

/** `preferred` if nothing listens there, else any free loopback port. */
export async function freePort(preferred = 0): Promise<number> {
  const probe = createServer().listen(preferred, "127.0.0.1");
  try {
    await once(probe, "listening");
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort();
  }
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** The files and the server process of the embedded PostgreSQL in one data folder. */
export class Cluster {
  private readonly folder: string;

  constructor(private readonly dataDir: string) {
    this.folder = join(dataDir, "postgres");
  }

  get exists(): boolean {
    return existsSync(this.folder);
  }

  private async run(program: string, args: string[], account: Account | undefined, cwd = this.folder): Promise<void> {
    const binary = join(await findBinaries(this.dataDir, account), program);
    // The account that root runs PostgreSQL as may not be allowed through the folders above, such as /root. Reaching
    // the data folder as the working directory avoids them.
    const pgdata = account && process.platform === "linux" ? "/proc/self/cwd" : cwd;
    const child = spawn(binary, [`--pgdata=${pgdata}`, ...args], {
      ...account,
      cwd,
      env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: "C" },
      // Ctrl-C must not reach the server before Moisson has finished with it.
      detached: true,
      stdio: ["ignore", "ignore", "pipe"],
    });
    let complaint = "";
    child.stderr.on("data", (chunk) => {
      complaint += chunk;
    });
    if ((await once(child, "exit"))[0] === 0) return;
    const log = await readFile(join(cwd, LOG_FILE), "utf8").catch(() => "");
    throw new PermanentError(
      `The embedded PostgreSQL in ${this.folder} failed (${program}): ${complaint.trim()} ${log.slice(-600).trim()} ` +
        "Mend that, choose another MOISSON_DATA_DIR, or set DATABASE_URL.",
    );
  }

  /** Built under another name, so that an interrupted first run leaves nothing half made. */
  async create(user: string, password: string): Promise<void> {
    const draft = `${this.folder}.new`;
    const account = await serverAccount(this.folder);
    await rm(draft, { recursive: true, force: true });
    await mkdir(draft, { mode: 0o700 });
    if (account) await chown(draft, account.uid, account.gid);
    const settings = Object.entries(SERVER_SETTINGS).map(([name, value]) => `--set=${name}=${value}`);
    const locale = ["--encoding=UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"];
    const privateDir = await mkdtemp(join(account ? "/tmp" : tmpdir(), "moisson-"));
    const passwordFile = join(privateDir, "password");
    try {
      await writeFile(passwordFile, password);
      if (account) await chown(privateDir, account.uid, account.gid);
      if (account) await chown(passwordFile, account.uid, account.gid);
      const login = [`--username=${user}`, `--pwfile=${passwordFile}`, "--auth=scram-sha-256"];
      await this.run("initdb", [...login, ...locale, ...settings], account, draft);
    } finally {
      await rm(privateDir, { recursive: true });
    }
    await rename(draft, this.folder);
  }

  async start(port: number): Promise<void> {
    await rm(join(this.folder, LOG_FILE), { force: true });
    const args = ["start", "--wait", "--timeout=600", `--log=${LOG_FILE}`, `--options=-p ${port}`];
    await this.run("pg_ctl", args, await serverAccount(this.folder));
  }

  async stop(): Promise<void> {
    await this.run("pg_ctl", ["stop", "--wait", "--timeout=600", "--mode=fast"], await serverAccount(this.folder));
  }
}
