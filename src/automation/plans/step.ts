import type { Plan } from "../../engine/handlers/plan/plan.ts";
import type { InstructionResponse } from "../../engine/handlers/requests.ts";
import type { Home } from "./home.ts";
import type { Reach } from "./reach.ts";
import type { Cause, Scope } from "./request.ts";
import type { PlanServices } from "./services.ts";

export interface StepContext {
  services: PlanServices;
  cause: Cause;
  home: Home;
  reach: Reach;
  scope: Scope;
  /** The same whenever this step is tried again, and for no other. */
  key: string;
  /** The run's page, when the App knows its own address. */
  runUrl?: string;
  /** An earlier attempt may have done part of it. */
  isRetry: boolean;
  /** Of the instruction whose callback this step belongs to. */
  response?: InstructionResponse;
  isTyped?: boolean;
  /** What the earlier steps gave. */
  earlier: readonly StepResult[];
  /** A note that outlives a crash in the middle of the step. */
  draft: { read(): Promise<string | undefined>; write(text: string): Promise<void> };
}

/** Stored as JSON when the step ends. A plan that is taken up again reads it, and does not repeat the step. */
export interface StepResult {
  /** How an instruction went. */
  response?: InstructionResponse;
  /** What a handler wants done next. */
  next?: { plan: Plan; scope: Scope };
  log: string[];
  /** Escaped Markdown for the requester, unless the handler has a callback for this outcome. */
  reply?: string;
  /** What the step made. */
  link?: string;
  /** The commit that it put on a branch which the handler named. */
  pushed?: { branch: string; commit: string };
  /** It posted where responses go. */
  hasAnswered?: boolean;
}

/** Thrown by a step that has done nothing, and can go on once the requester has signed in. */
export class SignInFirst extends Error {
  constructor(readonly purpose: string) {
    super(purpose);
  }
}

export function failure(message: string): StepResult {
  return { response: { isSuccess: false, message }, log: [message] };
}
