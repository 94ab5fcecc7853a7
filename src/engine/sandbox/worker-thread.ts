import { MessageChannel, Worker } from "node:worker_threads";
import { packagePath } from "../../package-root.ts";
import type { Limits } from "../limits.ts";
import { HOST_MEMORY_FACTOR, outOfMemory, outOfTime } from "./budget.ts";
import { type Settled, unwrap, type WorkerMessage, type WorkerSetup } from "./messages.ts";

/** Answers a worker's question. A rejection abandons the task; an `error` answer is thrown in the worker. */
export type Answerer = (service: string, args: unknown[]) => Promise<Settled>;

/** How long the worker has to report a timeout itself, with the Rug's line, before it is ended. */
const GRACE_MS = 3000;
const STARTUP_MS = 30_000;
const LEAST_HEAP_MB = 1024;
/** QuickJS's own stack check must fire first, and WebAssembly frames are much larger than it reckons. */
const STACK_MB = 48;

/** One worker, one task at a time. It is ended when host work for a Rug, such as a regex, will not stop. */
export class WorkerThread {
  isAlive = true;
  readonly #worker: Worker;
  readonly #channel = new MessageChannel();
  readonly #answered = new Int32Array(new SharedArrayBuffer(4));
  readonly #limits: Limits;
  #abandon: ((error: unknown) => void) | undefined;

  constructor(limits: Limits, { isShortLived = false } = {}) {
    this.#limits = limits;
    const workerData: WorkerSetup = {
      limits,
      isShortLived,
      answers: this.#channel.port2,
      answered: this.#answered,
    };
    this.#worker = new Worker(packagePath("dist/sandbox-worker.js"), {
      workerData,
      transferList: [workerData.answers],
      env: {},
      execArgv: [],
      resourceLimits: {
        maxOldGenerationSizeMb: LEAST_HEAP_MB + limits.runMegabytes * HOST_MEMORY_FACTOR * 2,
        stackSizeMb: STACK_MB,
      },
    });
    this.#worker.on("error", (error: NodeJS.ErrnoException) => {
      this.#stop(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory(limits) : error);
    });
    this.#worker.on("exit", () => this.#stop(new Error("The sandbox's worker thread ended unexpectedly")));
    this.#worker.unref();
  }

  async run(task: string, input: unknown, answer: Answerer): Promise<unknown> {
    const runMs = this.#limits.runSeconds * 1000 + GRACE_MS;
    const startClock = (ms: number): NodeJS.Timeout =>
      setTimeout(() => this.#stop(outOfTime(this.#limits)), ms);
    let deadline = startClock(runMs + STARTUP_MS);
    const settled = new Promise<Settled>((resolve, reject) => {
      this.#abandon = reject;
      this.#worker.on("message", (message: WorkerMessage) => {
        if (message.kind === "finished") return resolve(message);
        if (message.kind === "ask") return this.#reply(answer(message.service, message.args));
        clearTimeout(deadline);
        deadline = startClock(runMs);
      });
    });
    try {
      this.#worker.postMessage({ task, input });
      return unwrap(await settled);
    } finally {
      clearTimeout(deadline);
      this.#abandon = undefined;
      this.#worker.removeAllListeners("message");
      this.#worker.unref();
    }
  }

  async end(): Promise<void> {
    this.isAlive = false;
    await this.#worker.terminate();
  }

  #reply(answer: Promise<Settled>): void {
    answer
      .then((settled) => {
        this.#channel.port1.postMessage(settled);
        Atomics.store(this.#answered, 0, 1);
        Atomics.notify(this.#answered, 0);
      })
      .catch((error: unknown) => this.#stop(error));
  }

  #stop(error: unknown): void {
    this.#abandon?.(error);
    void this.end();
  }
}
