// What starts a plan, as plain data that a job can hold.
import type { Repository } from "../../delivery/github/repository.ts";
import type { Instruction } from "../../engine/handlers/plan/plan.ts";
import type { NewJob } from "../../store/job-queue.ts";
import type { Address } from "../messages/destination.ts";

/** A command, a click or an event. */
export interface Cause {
  /** The same whenever this plan is taken up again, and for no other. */
  key: string;
  installationId: number;
  /** The plan's home: the repository whose handlers and config apply. */
  repository: Repository;
  /** A GitHub login, of someone who may write there. An event has none. */
  requester?: string;
  url?: string;
  /** Where responses go. */
  thread?: Address;
  /** How many of our own changes lie between this and something that a person did. */
  depth: number;
}

/** The handler that an instruction came from. */
export interface Scope {
  handler: string;
  /** `group:artifact`, of one of the archives available at home. Absent for its own `.atomist`. */
  archive?: string;
  /** The `@Secrets` declared so far in a chain of responses. */
  secrets: string[];
}

export interface PlanRequest {
  cause: Cause;
  scope: Scope;
  instruction: Instruction;
  /** A person typed the parameters, so they cannot set a mapped one. */
  isTyped?: boolean;
  /** How often the requester has been sent to sign in. */
  signIns?: number;
}

export const PLAN_JOB = "plan";

/** A repository's jobs run one at a time, so its plans never race each other for a branch or a message. */
export function queueOf({
  installationId,
  repository,
}: Pick<Cause, "installationId" | "repository">): Pick<NewJob, "serialKey" | "installationId"> {
  return { serialKey: `repository/${repository.id}`, installationId };
}

export function planJob(request: PlanRequest): NewJob<PlanRequest> {
  const { cause, signIns } = request;
  const key = signIns ? `${cause.key}/sign-in/${signIns}` : cause.key;
  return { kind: PLAN_JOB, key, ...queueOf(cause), payload: request };
}
