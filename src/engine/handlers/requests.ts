// What `Engine.handleCommand`, `handleEvent` and `handleResponse` take and give.
import type { Archive } from "../archive/archive.ts";
import type { RunResult } from "../operations/result.ts";
import type { RepositoryOpener } from "../sandbox/shared-sources.ts";
import type { GraphNode } from "./graph/graph-node.ts";
import type { Plan } from "./plan/plan.ts";

export interface CommandRequest {
  archive: Archive;
  /** `Name` or `group:artifact:Name`, in the archive or one that it depends on. */
  name: string;
  parameters?: Record<string, string>;
  /** Values for `@MappedParameter`, by source: `{ "atomist://github/repository": "shop" }`. */
  mapped?: Record<string, string>;
  /**
   * True when an instruction gave the parameters. Unknown names are then ignored, and a parameter overrides the
   * mapped field of its name. What a person types never does, or they could point `apiUrl` anywhere.
   */
  isFromPlan?: boolean;
  /** The `ChatTeam` that becomes `contextRoot`. Without it, an empty one. */
  team?: GraphNode;
  /** For `Project()`, `Impact()` and `gitProjectLoader`. A handler may name any repository: refuse here. */
  openRepository?: RepositoryOpener;
}

export interface EventRequest extends CommandRequest {
  event: GraphNode;
}

/** Its parameters always count as from a plan. */
export interface ResponseRequest extends Omit<CommandRequest, "isFromPlan"> {
  response: InstructionResponse;
  /** The `@Secrets` of the handlers earlier in the chain, which this one may use beside its own. */
  secrets?: string[];
}

/** How an instruction went. Mask secrets in it first. */
export interface InstructionResponse {
  isSuccess: boolean;
  message?: string;
  /** An HTTP status. */
  code?: number;
  body?: string;
}

export interface HandlerResult
  extends Pick<RunResult, "parameters" | "log" | "reason" | "location" | "problems"> {
  /** `no-match`: an event handler's expression did not match, so it did not run. */
  outcome: "planned" | "no-match" | "invalid-parameters" | "failed";
  /** Empty unless the outcome is `planned`. */
  plan: Plan;
}

export function withoutPlan(ending: Pick<HandlerResult, "outcome"> & Partial<HandlerResult>): HandlerResult {
  return { parameters: {}, log: [], ...ending, plan: { messages: [], steps: [] } };
}
