import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chmod, mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import pg from "pg";
import { manifestOf, TODAY } from "./builds.ts";

/**
 * A user's folder, with its embedded database, in which one build after another is installed. It knows only what a user
 * does: the package's manifest, the command and SQL.
 */
export class Installation {
  #running = new Set();

  static async create(env = {}) {
    const folder = await mkdtemp(join(tmpdir(), "moisson-released-"));
    // Under root, the embedded server runs as another account.
    await chmod(folder, 0o755);
    await mkdir(join(folder, "node_modules"));
    await writeFile(join(folder, "package.json"), '{"type": "module"}');
    const quiet = { PATH: process.env.PATH, PORT: "0", MOISSON_LOG_LEVEL: "error", MOISSON_PROCESSES: "1" };
    return Object.assign(new Installation(), { folder, env: { ...quiet, ...env } });
  }

  async install(build) {
    const link = join(this.folder, "node_modules/moisson");
    await rm(link, { force: true });
    await symlink(build, link);
    this.build = build;
    this.main = join(build, (await manifestOf(build)).bin.moisson);
  }

  launch(args, env = {}) {
    const child = spawn(process.execPath, [this.main, ...args], { cwd: this.folder, env: { ...this.env, ...env } });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"])
      child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
    const ended = once(child, "close").then(([code]) => {
      this.#running.delete(command);
      return { code, ...output };
    });
    const command = {
      ended,
      stop: (signal = "SIGTERM") => (child.kill(signal) ? ended : undefined),
      async firstLine() {
        for await (const line of createInterface({ input: child.stdout })) return line;
        throw new Error(`moisson ${args.join(" ")} printed nothing.\n${(await ended).stderr}`);
      },
    };
    this.#running.add(command);
    return command;
  }

  /** The output of a command that must succeed. */
  async run(...args) {
    const { code, stdout, stderr } = await this.launch(args).ended;
    if (code !== 0) throw new Error(`moisson ${args.join(" ")} exited with ${code}.\n${stdout}${stderr}`);
    return stdout;
  }

  json = async (...args) => JSON.parse(await this.run(...args, "--json"));
  jsonLines = async (...args) => (await this.run(...args)).trim().split("\n").map(JSON.parse);
  sql = async (text, values) => (await this.session.query(text, values)).rows;

  /** Starts the embedded server with the installed build, which also migrates it. */
  async openDatabase() {
    this.keeper = this.launch(["sql", "--url"]);
    this.session = new pg.Client(await this.keeper.firstLine());
    await this.session.connect();
  }

  async closeDatabase() {
    await this.session?.end();
    await this.keeper?.stop();
  }

  /** Runs the type checker on the user's files, against the installed package. */
  async compile(...args) {
    const tsc = join(TODAY, "node_modules/typescript/bin/tsc");
    const strictly = ["--strict", "--skipLibCheck", "--module", "preserve"];
    const withNode = ["--typeRoots", join(TODAY, "node_modules/@types"), "--types", "node"];
    await promisify(execFile)(process.execPath, [tsc, ...strictly, ...withNode, ...args], { cwd: this.folder }).catch(
      (error) => Promise.reject(new Error(`The type checker refuses it.\n${error.stdout}${error.stderr}`)),
    );
  }

  async remove() {
    // The last command to leave stops the embedded server.
    for (const command of [...this.#running].filter((each) => each !== this.keeper)) await command.stop();
    await this.closeDatabase();
    await rm(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
