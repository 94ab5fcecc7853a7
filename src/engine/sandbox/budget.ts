import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { LimitError } from "../errors.ts";
import { type Limits, MEGABYTE, settingFor } from "../limits.ts";

/** Files and trees live on the host, which may hold this many times the guest's memory for one run. */
export const HOST_MEMORY_FACTOR = 4;
const MEMORY_CHECK_MS = 25;

export function outOfTime({ runSeconds }: Limits): LimitError {
  return new LimitError(
    `The Rug ran for more than ${runSeconds} s and was stopped. Look for an endless loop, or raise ${settingFor("runSeconds")}.`,
  );
}

export function outOfMemory({ runMegabytes }: Limits): LimitError {
  return new LimitError(
    `The Rug used more than ${runMegabytes} MB of memory and was stopped. Make it hold less, or raise ${settingFor("runMegabytes")}.`,
  );
}

/** The time and memory that one sandbox has left. Once a limit is reached, it stays reached. */
export class Budget {
  /** Whether the guest's last request for more memory was turned down. */
  guestMemoryRefused = false;
  readonly #memoryAtStart = hostMemoryInUse();
  readonly #onRestart: () => void;
  #deadline = 0;
  #nextMemoryCheck = 0;
  #reached: LimitError | undefined;

  constructor(
    readonly limits: Limits,
    onRestart: () => void,
  ) {
    this.#onRestart = onRestart;
    this.restartClock();
  }

  /** Gives the next piece of work, such as a scenario, the full time. */
  restartClock(): void {
    this.#deadline = performance.now() + this.limits.runSeconds * 1000;
    this.#onRestart();
  }

  exceeded(): LimitError | undefined {
    if (this.#reached) return this.#reached;
    const now = performance.now();
    if (now > this.#deadline) this.#reached = outOfTime(this.limits);
    else if (now > this.#nextMemoryCheck) {
      this.#nextMemoryCheck = now + MEMORY_CHECK_MS;
      if (this.#holdsTooMuch()) this.#reached = outOfMemory(this.limits);
    }
    return this.#reached;
  }

  /** The limit that explains a failure of the guest, if one does. */
  causeOfFailure(): LimitError | undefined {
    if (this.guestMemoryRefused) this.#reached ??= outOfMemory(this.limits);
    return this.exceeded();
  }

  reach(error: LimitError): void {
    this.#reached ??= error;
  }

  #holdsTooMuch(): boolean {
    const most = this.#memoryAtStart + this.limits.runMegabytes * MEGABYTE * HOST_MEMORY_FACTOR;
    if (hostMemoryInUse() <= most) return false;
    collectGarbage();
    return hostMemoryInUse() > most;
  }
}

function hostMemoryInUse(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
}
