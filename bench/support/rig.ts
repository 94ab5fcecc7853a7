import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { commentDelivery } from "../../test/support/github/comments.ts";
import { startGitHub } from "../../test/support/github/github.ts";
import type { HostedRepository } from "../../test/support/github/repository.ts";
import { sendWebhook } from "../../test/support/github/webhooks.ts";
import { median } from "../../test/support/median.ts";
import { startServeProcess } from "../../test/support/serve-process.ts";
import { until } from "../../test/support/until.ts";
import { KINDS, type Kind } from "./generate.ts";
import { folderSubject, generatedSubject, type Subject } from "./subjects.ts";

export type GitHub = Awaited<ReturnType<typeof startGitHub>>;
type ServeProcess = Awaited<ReturnType<typeof startServeProcess>>;
type Environment = Record<string, string>;

export interface Asked {
  sentAt: number;
  /** Undefined until the job has replied. */
  reply(): string | undefined;
  replied(): Promise<string>;
}

export interface BenchOptions {
  runs: number;
  rug: string;
  folders: string[];
}

/** `rug serve` in a process of its own, and the GitHub stand-in in this one. */
export class Rig {
  readonly #directory = mkdtempSync(join(tmpdir(), "rug-bench-"));
  readonly #subjects = new Map<string, Subject>();
  /** `rug serve` first. */
  readonly #processes: ServeProcess[] = [];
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
    await this.stopApp();
    this.github.close();
    rmSync(this.#directory, { recursive: true });
  }

  /** A running App has its workers started and the archive tested, so one job goes before any timed one. */
  async restartApp(environment: Environment = {}): Promise<void> {
    await this.startColdApp(environment);
    await this.timeToBranch(this.host(this.smallSubject));
  }

  /** With a database of its own. `workers` are `rug worker` processes, which need PostgreSQL. */
  async startColdApp(environment: Environment = {}, workers = 0): Promise<void> {
    await this.stopApp();
    const settings = { ...this.github.appEnvironment, ...environment };
    const directory = this.folder();
    this.#processes.push(await startServeProcess(directory, settings));
    await this.#app.printed(this.#app.url);
    while (this.#processes.length <= workers) {
      this.#processes.push(await startServeProcess(directory, { ...settings, RUG_JOBS: "" }, "worker"));
      await this.#processes.at(-1).printed("Worker started");
    }
  }

  async stopApp(): Promise<void> {
    await Promise.all(this.#processes.splice(0).map((running) => running.kill("SIGTERM")));
  }

  get webhookUrl(): string {
    return `${this.#app.url}/api/github/webhooks`;
  }

  get #app(): ServeProcess {
    return this.#processes[0];
  }

  /** A new folder on disk, which lasts until the rig stops. */
  folder(files: Record<string, string | Buffer> = {}): string {
    const folder = mkdtempSync(join(this.#directory, "folder-"));
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    return folder;
  }

  get smallSubject(): Subject {
    return this.subjects([130])[0];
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
  host(subject: Subject, owner?: string): HostedRepository {
    const repository = this.github.addRepository({}, { owner });
    cpSync(subject.directory, repository.directory, { recursive: true });
    return repository;
  }

  /** Comments on a new issue, and returns once the webhook is answered. */
  async ask(repository: HostedRepository, rug = this.options.rug): Promise<Asked> {
    if (!this.#app) await this.restartApp();
    const issue = repository.openIssue();
    const delivery = commentDelivery(repository, issue, `/rug edit ${rug}`);
    const sentAt = performance.now();
    await sendWebhook(this.webhookUrl, this.github.app.webhookSecret, delivery);
    const reply = (): string | undefined => issue.comments[1]?.body;
    return { sentAt, reply, replied: () => until(reply, this.#app.output) };
  }

  /** Milliseconds from sending the webhook to the end of the push. It returns once the job has replied. */
  async timeToBranch(repository: HostedRepository): Promise<number> {
    const { sentAt, replied } = await this.ask(repository);
    const reply = await replied();
    if (this.#lastPushAt < sentAt) throw new Error(`The App pushed nothing. It replied:\n${reply}`);
    return this.#lastPushAt - sentAt;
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
