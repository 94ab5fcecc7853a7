import { refusalIn } from "../../delivery/faults.ts";
import { LimitError } from "../../engine/errors.ts";
import type { Plan, PlanStep } from "../../engine/handlers/plan/plan.ts";
import type { InstructionResponse } from "../../engine/handlers/requests.ts";
import { settingFor } from "../../engine/limits.ts";
import type { Outgoing } from "../messages/destination.ts";
import { sendMessage } from "../messages/send.ts";
import type { Home } from "./home.ts";
import { INSTRUCTIONS } from "./instructions/index.ts";
import { Reach } from "./reach.ts";
import type { Cause, Scope } from "./request.ts";
import type { PlanServices } from "./services.ts";
import { failure, type StepContext, type StepResult } from "./step.ts";

/** Where in a plan we are. */
interface Position extends Pick<StepContext, "scope" | "response" | "isTyped"> {
  path: string;
  depth: number;
}

type StoredResult = StepResult & { hasSeenPrivate: boolean };

/**
 * Walks a plan, and stores what each step gave. A run that is taken up again walks the same way, since the
 * handlers' plans are stored too, and does only the steps that have no result yet.
 */
export class PlanRun {
  readonly reach: Reach;
  readonly results: StepResult[] = [];
  /** The results that no callback of the handler dealt with. */
  readonly unhandled: StepResult[] = [];
  runUrl?: string;
  #count = 0;

  constructor(
    readonly services: PlanServices,
    readonly home: Home,
    readonly cause: Cause,
    private readonly isRetry: boolean,
  ) {
    this.reach = new Reach(services, cause, home.target);
  }

  /** Carries out an instruction, and whatever follows from it. */
  async follow({ instruction, onSuccess, onError }: PlanStep, position: Position): Promise<void> {
    const result = await this.step(position, (step) => INSTRUCTIONS[instruction.kind](instruction, step));
    const { response } = result;
    const callback = response?.isSuccess ? onSuccess : onError;
    if (result.next || instruction.kind === "command" || !callback) return this.goOn(result, position);
    return this.#walk(callback, position, position.scope, response);
  }

  /** After a step that has no callback. */
  async goOn(result: StepResult, position: Position): Promise<void> {
    if (result.next) await this.#walk(result.next.plan, position, result.next.scope);
    else this.unhandled.push(result);
  }

  send(message: Outgoing, position: Position): Promise<StepResult> {
    return this.step(position, (step) => sendMessage(message, step));
  }

  async step(position: Position, work: (step: StepContext) => Promise<StepResult>): Promise<StepResult> {
    const { planSteps } = this.services.store;
    const { key } = this.cause;
    let stored = await planSteps.find<StoredResult>(key, position.path);
    if (!stored) {
      const result = await work(this.#contextAt(position)).catch(asFailure);
      stored = { ...result, hasSeenPrivate: this.reach.hasSeenPrivate };
      await planSteps.save(key, position.path, stored);
    }
    this.reach.hasSeenPrivate ||= stored.hasSeenPrivate;
    this.results.push(stored);
    return stored;
  }

  async #walk(plan: Plan, from: Position, scope: Scope, response?: InstructionResponse): Promise<void> {
    const next = (name: string): Position => {
      this.#count += 1;
      const position = { path: `${from.path}.${name}`, depth: from.depth + 1, scope, response };
      this.#checkLimits(position);
      return position;
    };
    for (const [index, message] of plan.messages.entries()) await this.send(message, next(`m${index}`));
    for (const [index, step] of plan.steps.entries()) await this.follow(step, next(`${index}`));
  }

  #checkLimits({ depth }: Position): void {
    const { planDepth, planInstructions } = this.services.delivery.engine.limits;
    if (depth > planDepth) {
      throw new LimitError(`The plan was stopped at ${planDepth} levels deep (${settingFor("planDepth")}).`);
    }
    if (this.#count > planInstructions) {
      const setting = settingFor("planInstructions");
      throw new LimitError(`The plan was stopped after ${planInstructions} steps (${setting}).`);
    }
  }

  #contextAt({ path, scope, response, isTyped }: Position): StepContext {
    const { services, cause, home, reach, isRetry, runUrl, results: earlier } = this;
    const { planSteps } = services.store;
    const draft = {
      read: () => planSteps.find<string>(cause.key, `${path}/draft`),
      write: (text: string) => planSteps.save(cause.key, `${path}/draft`, text),
    };
    const key = `${cause.key}/${path}`;
    return { services, cause, home, reach, scope, key, runUrl, isRetry, response, isTyped, earlier, draft };
  }
}

/** Any other error may pass, so it has the job tried again. */
function asFailure(error: unknown): StepResult {
  const reason = refusalIn(error);
  if (reason === undefined) throw error;
  return failure(reason);
}
