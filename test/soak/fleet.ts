import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/package-root.ts";
import { freePort } from "../support/ports.ts";
import { startServeProcess } from "../support/serve-process.ts";
import { until } from "../support/until.ts";

const NODE_OPTIONS = `--expose-gc --require ${JSON.stringify(packagePath("test/soak/report-memory.cjs"))}`;

/** One place in the fleet, which a new process takes after each kill. */
class Member {
  /** Every process that has had this place. */
  lives = [];

  constructor(name, command, directory, environment) {
    Object.assign(this, { name, command, directory });
    this.environment = { ...environment, NODE_OPTIONS, RUG_DATA_DIR: directory };
    mkdirSync(directory, { recursive: true });
  }

  get process() {
    return this.lives.at(-1);
  }

  async start() {
    const life = await startServeProcess(this.directory, this.environment, this.command);
    this.lives.push(life);
    life.exited.then(() => {
      life.hasCrashed = !life.isKilled;
    });
    await life.printed(this.command === "serve" ? "Listening" : "Worker started");
  }

  kill(signal = "SIGKILL", life = this.process) {
    if (life) life.isKilled = true;
    return life?.kill(signal);
  }

  async memory() {
    const { output, kill } = this.process;
    const from = output().length;
    kill("SIGUSR2");
    const [line] = await until(() => /^\{"memory".*\}$/m.exec(output().slice(from)));
    return JSON.parse(line).memory;
  }
}

/** The server first. With workers, it leaves every job to them, and no two share a folder. */
export async function createFleet(directory, environment, workers) {
  const PORT = String(await freePort());
  const own = { PORT, ...(workers > 0 && { RUG_JOBS: "0" }) };
  const members = [new Member("server", "serve", join(directory, "server"), { ...environment, ...own })];
  for (let number = 1; number <= workers; number++) {
    members.push(new Member(`worker ${number}`, "worker", join(directory, `worker-${number}`), environment));
  }
  return { members, webhookUrl: `http://127.0.0.1:${PORT}/api/github/webhooks` };
}
