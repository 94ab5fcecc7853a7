// What a worker thread and its parent say to each other.
import type { MessagePort } from "node:worker_threads";
import { LimitError, messageOf, RugError, type SourceLocation } from "../errors.ts";
import type { Limits } from "../limits.ts";

export interface WorkerSetup {
  limits: Limits;
  /** The process is a command, and not a server. */
  isShortLived: boolean;
  /** Answers arrive here, and `answered` is raised, so that the worker can wait without an event loop. */
  answers: MessagePort;
  answered: Int32Array;
}

export interface TaskMessage {
  task: string;
  input: unknown;
}

export type WorkerMessage =
  | { kind: "ask"; service: string; args: unknown[] }
  | { kind: "clock-restarted" }
  | ({ kind: "finished" } & Settled);

export type Settled = { value: unknown } | { error: SentError };

interface SentError {
  kind: "limit" | "rug" | "bug";
  reason: string;
  location?: SourceLocation;
  stack?: string;
}

export function sendable(error: unknown): SentError {
  if (!(error instanceof RugError))
    return { kind: "bug", reason: messageOf(error), stack: Object(error).stack };
  return {
    kind: error instanceof LimitError ? "limit" : "rug",
    reason: error.reason,
    location: error.location,
  };
}

export function unwrap(settled: Settled): unknown {
  if ("value" in settled) return settled.value;
  const { kind, reason, location, stack } = settled.error;
  if (kind === "bug") throw Object.assign(new Error(reason), { stack });
  throw new (kind === "limit" ? LimitError : RugError)(reason, location);
}
