import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { serverAccount } from "../../libs/base/db/embedded/binaries.ts";
import { freePort } from "../../libs/base/db/embedded/cluster.ts";
import { openSession } from "../../libs/base/db/pool.ts";
import { endProcess, findOnPath } from "../../tools/chaos/servers.ts";

const withPort = (url, port) => Object.assign(new URL(url), { port }).href;

/** A relay to a server of the test's own. Both ends of a muted connection stay open, and hear nothing more. */
export async function startRelay(url) {
  const lines = [];
  const relay = {
    isTakingNew: true,
    mute() {
      for (const line of lines) line.isMuted = true;
    },
    /** The client sees its connection end, and the server does not. */
    dropClients() {
      relay.mute();
      for (const { near } of lines) near.destroy();
    },
  };
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => {
    const far = connect({ host: "127.0.0.1", port: Number(new URL(url).port), allowHalfOpen: true, noDelay: true });
    const line = { near, far, isMuted: !relay.isTakingNew };
    lines.push(line);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on("data", (chunk) => line.isMuted || to.write(chunk));
      from.on("end", () => line.isMuted || to.end());
      from.on("error", () => line.isMuted || to.destroy());
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.close();
    for (const { near, far } of lines) for (const socket of [near, far]) socket.destroy();
  });
  return Object.assign(relay, { url: withPort(url, server.address().port) });
}

export const PGBOUNCER = findOnPath("pgbouncer") ?? ["/usr/sbin/pgbouncer"].find(existsSync);

/** PgBouncer in session mode, with its defaults apart from `settings`. Returns the database's address through it. */
export async function startPgBouncer(url, settings = "") {
  const { port, username, password } = new URL(url);
  const [folder, ownPort] = [mkdtempSync(join(tmpdir(), "moisson-pgbouncer-")), await freePort()];
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, "users"), `"${username}" "${password}"\n`);
  const lines = [
    ...["[databases]", `* = host=127.0.0.1 port=${port}`, "[pgbouncer]", "listen_addr = 127.0.0.1"],
    ...[`listen_port = ${ownPort}`, "unix_socket_dir =", "auth_file = users", "pool_mode = session", settings],
  ];
  writeFileSync(join(folder, "pgbouncer.ini"), `${lines.join("\n")}\n`);
  const child = spawn(PGBOUNCER, ["pgbouncer.ini"], { ...(await serverAccount(folder)), cwd: folder, stdio: "ignore" });
  onTestFinished(() => endProcess(child).then(() => rmSync(folder, { recursive: true })));
  const pooled = withPort(url, ownPort);
  await expect.poll(() => openSession(pooled).then((session) => session.end().then(() => true))).toBe(true);
  return pooled;
}
