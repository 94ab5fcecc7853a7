import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { commentDelivery } from "../../test/support/github/comments.ts";
import { startGitHub } from "../../test/support/github/github.ts";
import type { HostedRepository } from "../../test/support/github/repository.ts";
import { sendWebhook } from "../../test/support/github/webhooks.ts";
import { startServeProcess } from "../../test/support/serve-process.ts";
import { until } from "../../test/support/until.ts";
import { KINDS, type Kind } from "./generate.ts";
import { folderSubject, generatedSubject, type Subject } from "./subjects.ts";

export type GitHub = Awaited<ReturnType<typeof startGitHub>>;

export interface BenchOptions {
  runs: number;
  rug: string;
  folders: string[];
}

/** `rug serve` in a process of its own, and the GitHub stand-in in this one. */
export class Rig {
  readonly #directory = mkdtempSync(join(tmpdir(), "rug-bench-"));
  readonly #subjects = new Map<string, Subject>();
  #app: Awaited<ReturnType<typeof startServeProcess>> | undefined;
  #lastPushAt = 0;

  private constructor(
    readonly github: GitHub,
    readonly options: BenchOptions,
  ) {
    const { handle } = github.gitServer;
    github.gitServer.handle = (request, response) => {
      if (request.url.endsWith("/git-receive-pack")) {
        response.on("finish", () => {
          this.#lastPushAt = performance.now();
        });
      }
      return handle(request, response);
    };
  }

  static async start(options: BenchOptions): Promise<Rig> {
    return new Rig(await startGitHub(), options);
  }

  async stop(): Promise<void> {
    await this.#app?.kill("SIGTERM");
    this.github.close();
    rmSync(this.#directory, { recursive: true });
  }

  /** A running App has its workers started and the archive tested, so one job goes before any timed one. */
  async restartApp(): Promise<void> {
    await this.#app?.kill("SIGTERM");
    this.#app = await startServeProcess(this.#directory, this.github.appEnvironment);
    await this.#app.printed(this.#app.url);
    await this.timeToBranch(this.host(this.subjects([130])[0]));
  }

  /** The folders that were given, or else both kinds of generated repository in each size. */
  subjects(sizes: readonly number[]): Subject[] {
    const { folders } = this.options;
    if (folders.length === 0) return sizes.flatMap((size) => KINDS.map((kind) => this.generated(kind, size)));
    return folders.map((folder, i) =>
      this.#once(folder, () => folderSubject(this.github.gitServer, folder, i)),
    );
  }

  generated(kind: Kind, files: number): Subject {
    return this.#once(`${kind} ${files}`, () => generatedSubject(this.github.gitServer, kind, files));
  }

  /** A copy under a new name and id, which the App has never seen. */
  host(subject: Subject): HostedRepository {
    const repository = this.github.addRepository({});
    cpSync(subject.directory, repository.directory, { recursive: true });
    return repository;
  }

  /** Milliseconds from sending the webhook to the end of the push. It returns once the job has replied. */
  async timeToBranch(repository: HostedRepository): Promise<number> {
    if (!this.#app) await this.restartApp();
    const issue = repository.openIssue();
    const delivery = commentDelivery(repository, issue, `/rug edit ${this.options.rug}`);
    const start = performance.now();
    await sendWebhook(`${this.#app.url}/api/github/webhooks`, this.github.app.webhookSecret, delivery);
    const reply = await until(() => issue.comments[1], this.#app.output);
    if (this.#lastPushAt < start) throw new Error(`The App pushed nothing. It replied:\n${reply.body}`);
    return this.#lastPushAt - start;
  }

  /** NaN where there is no `/proc`. */
  peakAppBytes(): number {
    const [, pid] = /"pid":(\d+)/.exec(this.#app.output());
    const status = `/proc/${pid}/status`;
    return (
      Number(existsSync(status) ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))?.[1] : undefined) * 1024
    );
  }

  /** Repeats a run that gives several figures, so that all of them meet the same load, and takes each one's median. */
  async medians(measure: (run: number) => Promise<number[]>): Promise<number[]> {
    const runs: number[][] = [];
    while (runs.length < this.options.runs) runs.push(await measure(runs.length));
    return runs[0].map((_, column) => median(runs.map((figures) => figures[column])));
  }

  #once(key: string, create: () => Subject): Subject {
    const subject = this.#subjects.get(key) ?? create();
    this.#subjects.set(key, subject);
    return subject;
  }
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}
