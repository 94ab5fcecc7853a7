import { defineStep } from "../../../internal/steps";
import type { Project } from "../../model/Project";
import type { CommandPlan, EventPlan, Plan } from "../../operations/Handlers";
import type { GraphNode } from "../../tree/PathExpression";
import type { Result } from "../Result";
import type { RepoId, ScenarioWorld } from "../ScenarioWorld";

export { rugAssert, rugAssertEqual } from "../project/Core";

export interface HandlerScenarioWorld<Returned extends Plan = Plan> extends ScenarioWorld {
  emptyProject(name: string): Project;
  projectStartingWith(project: Project): Project;
  addToRootContext(node: GraphNode): void;
  setRootContext(node: GraphNode): void;
  getRootContext(): GraphNode;
  defineRepo(owner: string, name: string, branchOrSha: string, project: Project): void;
  defineRepo(repository: RepoId, project: Project): void;
  plan(): Returned;
  planFor(handlerName: string): Returned;
  planCount(): number;
  planIsInternallyValid(): boolean;
}

export interface CommandHandlerScenarioWorld extends HandlerScenarioWorld<CommandPlan> {
  commandHandler(name: string): any;
  invokeHandler(handler: any, parameters?: object): void;
}

export interface EventHandlerScenarioWorld extends HandlerScenarioWorld<EventPlan> {
  registerHandler(name: string, parameters?: object): any;
  sendEvent(node: GraphNode): void;
}

/** After the world come the pattern's groups, and then the step's doc string or `DataTable`. */
type Step<Returned> = (world: any, ...args: any[]) => Returned;

export function Given(text: string | RegExp, step: Step<void>): void {
  defineStep("Given", text, step);
}

export function When(text: string | RegExp, step: Step<void>): void {
  defineStep("When", text, step);
}

export function Then(text: string | RegExp, step: Step<boolean | Result> | Step<void>): void {
  defineStep("Then", text, step);
}
