import { LimitError, RugError } from "../../errors.ts";
import { didYouMean } from "../../nearest.ts";
import type { Session } from "../../operations/session.ts";
import { InvalidParameters } from "../../operations/validate-parameters.ts";
import { hostCause } from "../../sandbox/guest-error.ts";
import type { StepResult, TestStatus } from "../report.ts";
import type { Verdict } from "../scenario.ts";
import type { WorldKind } from "../worlds/index.ts";
import type { StepKeyword, World } from "../worlds/world.ts";
import { DataTable } from "./data-table.ts";
import type { Definition, StepDefinitions } from "./definitions.ts";
import type { Step } from "./feature-file.ts";
import { faultInReturned } from "./returned.ts";
import { definitionCode, snippetFor } from "./step-code.ts";

interface BoundStep {
  keyword: StepKeyword;
  /** Undefined for a well-known step. */
  definition?: Definition;
  run(): unknown;
}

export function stepResult({ keyword, text, location }: Step, status: TestStatus): StepResult {
  return { keyword, text, status, location };
}

export function runSteps(
  steps: Step[],
  kind: WorldKind,
  session: Session,
  definitions: StepDefinitions,
): Verdict {
  return new ScenarioRun(kind, session, definitions).run(steps);
}

/** One scenario. A `Given` or `When` that throws fails it, unless a later `Then` expects just that. */
class ScenarioRun {
  readonly #world: World;
  readonly #results: StepResult[] = [];
  /** The step that aborted the scenario, while no `Then` has expected it. */
  #unexpectedAbort: StepResult | undefined;
  #isStopped = false;

  constructor(
    private readonly kind: WorldKind,
    private readonly session: Session,
    private readonly definitions: StepDefinitions,
  ) {
    this.#world = kind.create(session);
  }

  run(steps: Step[]): Verdict {
    for (const step of steps) this.#results.push(this.#take(step));
    const abortedAt = this.#unexpectedAbort ? this.#results.indexOf(this.#unexpectedAbort) : steps.length;
    // After an unexpected abort, the checks say nothing about the Rug.
    const results = this.#results.map((result, index) =>
      index > abortedAt && result.status !== "undefined"
        ? stepResult(steps[index] as Step, "skipped")
        : result,
    );
    const worst = (["failed", "undefined"] as const).find((bad) =>
      results.some(({ status }) => status === bad),
    );
    return { status: worst ?? "passed", steps: results, rugs: [...this.#world.rugsRun] };
  }

  #take(step: Step): StepResult {
    const bound = this.#bind(step);
    if (!bound) {
      this.#isStopped ||= step.role !== "Then";
      return this.#undefinedStep(step);
    }
    const isAborted = this.#world.abortReason !== undefined;
    if (this.#isStopped || (isAborted && bound.keyword !== "Then")) return stepResult(step, "skipped");
    return bound.keyword === "Then" ? this.#check(step, bound) : this.#act(step, bound);
  }

  #act(step: Step, bound: BoundStep): StepResult {
    const world = this.#world;
    const fault = this.#attempt(bound);
    if (this.#isStopped) return this.#failure(step, bound, fault?.message ?? "");
    if (bound.keyword === "When" && hostCause(fault) instanceof InvalidParameters) {
      this.session.log((hostCause(fault) as InvalidParameters).reason);
    } else if (fault) world.abort(fault.message);
    if (world.abortReason === undefined) return stepResult(step, "passed");
    this.#unexpectedAbort = this.#failure(step, bound, world.abortReason);
    return this.#unexpectedAbort;
  }

  #check(step: Step, bound: BoundStep): StepResult {
    const world = this.#world;
    const wasAborted = world.abortReason !== undefined;
    world.wasFaultSeen = false;
    const fault = this.#attempt(bound)?.message ?? (wasAborted ? undefined : world.abortReason);
    if (fault !== undefined) return this.#failure(step, bound, [fault, world.hint() ?? []].flat().join("\n"));
    if (world.wasFaultSeen && this.#unexpectedAbort) {
      const index = this.#results.indexOf(this.#unexpectedAbort);
      const { message, definition, ...result } = this.#unexpectedAbort;
      this.#results[index] = { ...result, status: "passed" };
      this.#unexpectedAbort = undefined;
    }
    return stepResult(step, "passed");
  }

  /** Reaching a limit, or returning a promise, stops the scenario: no `Then` may expect those. */
  #attempt({ keyword, run }: BoundStep): RugError | undefined {
    try {
      const fault = faultInReturned(keyword, run());
      this.#isStopped = fault !== undefined && keyword !== "Then";
      return fault === undefined ? undefined : new RugError(fault);
    } catch (error) {
      if (!(error instanceof RugError)) throw error;
      this.#isStopped = error instanceof LimitError;
      return error;
    }
  }

  #bind(step: Step): BoundStep | undefined {
    const { role, text, argument } = step;
    const own = this.definitions.find(step, this.kind.folder);
    if (own) {
      const { definition, groups } = own;
      const last =
        argument === undefined ? [] : [Array.isArray(argument) ? new DataTable(argument) : argument];
      const run = (): unknown => definition.run.call(...this.#world.stepArguments(), ...groups, ...last);
      return { keyword: definition.keyword, definition, run };
    }
    // A well-known step would ignore a doc string or table, and so check less than it seems to.
    if (argument !== undefined) return undefined;
    for (const { keyword, pattern, run } of this.#world.wellKnownSteps()) {
      const groups = (role ?? keyword) === keyword && pattern.exec(text)?.slice(1);
      if (groups) return { keyword, run: () => run(...groups) };
    }
    return undefined;
  }

  #failure(step: Step, { definition }: BoundStep, message: string): StepResult {
    const location = definition?.location();
    return {
      ...stepResult(step, "failed"),
      message,
      definition: location && { location, code: definitionCode(this.session.archive.files, location) },
    };
  }

  #undefinedStep(step: Step): StepResult {
    const elsewhere = this.#bind({ ...step, role: undefined });
    const known = [
      ...this.definitions.all.map(({ pattern }) => pattern),
      ...this.#world.wellKnownSteps().map(({ pattern }) => pattern.source.slice(1, -1)),
    ];
    const message = elsewhere
      ? `This step is defined as a ${elsewhere.keyword}, but used as a ${step.role}.`
      : `No definition matches this step.${didYouMean(
          step.text,
          known.map((pattern) => `"${pattern}"`),
        )}`;
    return { ...stepResult(step, "undefined"), message, snippet: snippetFor(step, this.kind.parameterNames) };
  }
}
