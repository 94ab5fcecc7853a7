import type { Limits } from "../limits.ts";
import { type Answerer, WorkerThread } from "./worker-thread.ts";

/** Keeps workers warm between tasks, and replaces one that had to be ended. */
export class WorkerPool {
  readonly #workers = new Set<WorkerThread>();
  readonly #idle: WorkerThread[] = [];
  readonly #waiting: (() => void)[] = [];
  #freeSlots: number;

  /** One worker starts at once, so that it boots while the caller reads its files. */
  constructor(
    private readonly limits: Limits,
    size: number,
    first: WorkerThread = new WorkerThread(limits),
  ) {
    this.#freeSlots = size;
    this.#workers.add(first);
    this.#idle.push(first);
  }

  async run(task: string, input: unknown, answer: Answerer): Promise<unknown> {
    if (this.#freeSlots > 0) this.#freeSlots -= 1;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    const worker = this.#takeWorker();
    try {
      return await worker.run(task, input, answer);
    } finally {
      if (worker.isAlive) this.#idle.push(worker);
      else this.#workers.delete(worker);
      const next = this.#waiting.shift();
      if (next) next();
      else this.#freeSlots += 1;
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#workers].map((worker) => worker.end()));
  }

  #takeWorker(): WorkerThread {
    for (let worker = this.#idle.pop(); worker; worker = this.#idle.pop()) {
      if (worker.isAlive) return worker;
      this.#workers.delete(worker);
    }
    return this.#startWorker();
  }

  #startWorker(): WorkerThread {
    const worker = new WorkerThread(this.limits);
    this.#workers.add(worker);
    return worker;
  }
}
