import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Limits } from "../limits.ts";
import { ProjectFiles } from "../project/project-files.ts";
import { Budget } from "./budget.ts";
import { type Settled, unwrap, type WorkerMessage, type WorkerSetup } from "./messages.ts";
import { entriesOf, type SharedSource } from "./shared-sources.ts";
import { Spares } from "./spares.ts";

/** A task's way out of its worker thread. Calls block, because a Rug's API is synchronous. */
export class ParentLink {
  readonly spares: Spares;

  constructor(
    private readonly port: MessagePort,
    private readonly setup: WorkerSetup,
  ) {
    this.spares = new Spares(setup.limits);
  }

  get limits(): Limits {
    return this.setup.limits;
  }

  newBudget(): Budget {
    return new Budget(this.limits, () => this.send({ kind: "clock-restarted" }));
  }

  openProject(source: SharedSource): ProjectFiles {
    const read = (paths: readonly string[]): Uint8Array[] =>
      this.ask("read", source.id, paths) as Uint8Array[];
    return new ProjectFiles({ name: source.name, entries: entriesOf(source), read });
  }

  openRepository(owner: string, name: string, ref?: string): ProjectFiles {
    return this.openProject(this.ask("open", owner, name, ref) as SharedSource);
  }

  ask(service: string, ...args: unknown[]): unknown {
    const { answers, answered } = this.setup;
    Atomics.store(answered, 0, 0);
    this.send({ kind: "ask", service, args });
    // A notification for an earlier answer can arrive late, so only the flag is trusted.
    while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
    return unwrap(receiveMessageOnPort(answers)?.message as Settled);
  }

  send(message: WorkerMessage): void {
    this.port.postMessage(message);
  }
}
