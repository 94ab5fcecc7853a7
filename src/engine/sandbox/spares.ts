import type { Bundle } from "../archive/archive.ts";
import type { Limits } from "../limits.ts";
import { QuickJs } from "./quickjs.ts";
import { bundleFileName } from "./stack-traces.ts";

/** An edit runs twice, for its report. */
const SPARES = 2;
/** Lets the job that has just left push its branch first, and spares a busy worker the guess. */
const IDLE_MS = 200;
/** Compiling cannot be interrupted, and would hold up the next task. */
const LARGEST_BUNDLE = 1_000_000;

/** While a worker is idle, prepares fresh instances with the last bundle compiled. Each serves one run. */
export class Spares {
  #code: string | undefined;
  #ready: QuickJs[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly limits: Limits) {}

  async take({ code }: Bundle): Promise<QuickJs> {
    // No archive may get an instance that holds another's code.
    if (code !== this.#code) this.#ready = [];
    this.#code = code;
    return this.#ready.pop() ?? QuickJs.start(this.limits);
  }

  pause(): void {
    clearTimeout(this.#timer);
  }

  restockWhenIdle(): void {
    this.pause();
    // A bundle that does not compile fails again in its next run, which reports it.
    this.#timer = setTimeout(() => this.#restock().catch(() => undefined), IDLE_MS);
  }

  async #restock(): Promise<void> {
    const code = this.#code;
    if (code === undefined || code.length > LARGEST_BUNDLE) return;
    while (this.#ready.length < SPARES) {
      const spare = await QuickJs.start(this.limits);
      if (code !== this.#code) return;
      spare.compile(code, bundleFileName(0));
      this.#ready.push(spare);
    }
  }
}
