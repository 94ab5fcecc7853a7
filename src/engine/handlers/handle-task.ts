import type { RugKind } from "../archive/archive.ts";
import { messageOf, RugError } from "../errors.ts";
import type { LoadedRug } from "../operations/loaded-archive.ts";
import { NO_RUN } from "../operations/query.ts";
import { endingFor } from "../operations/run-rug.ts";
import { Session } from "../operations/session.ts";
import { parsePath } from "../query/parse.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import type { SharedArchive } from "../sandbox/shared-sources.ts";
import { codeTypes } from "../types/impact/index.ts";
import { ProjectNode } from "../types/project/project-node.ts";
import { type HandlerContext, handlerContext } from "./context.ts";
import { loadingOptionals, matchEvent } from "./event-expression.ts";
import { fieldsFor, type Given } from "./fields.ts";
import { CortexGraph } from "./graph/cortex-node.ts";
import type { SharedNode, SharedValue } from "./graph/shared-graph.ts";
import type { Plan } from "./plan/plan.ts";
import { readPlan } from "./plan/read-plan.ts";
import { SecretMark } from "./plan/secrets.ts";
import { type HandlerResult, type InstructionResponse, withoutPlan } from "./requests.ts";
import { Revisions } from "./revisions.ts";

export interface HandleInput extends Given {
  archive: SharedArchive;
  kind: RugKind;
  name: string;
  parameters: Record<string, string>;
  team: SharedNode;
  event?: SharedNode;
  expression?: string;
  response?: InstructionResponse;
  secrets?: string[];
}

/** Runs one handler in a fresh sandbox, and turns however it ends into an outcome. */
export function handleTask(input: HandleInput, parent: ParentLink): Promise<HandlerResult> {
  return new HandlerRun(input, parent).result();
}

class HandlerRun {
  readonly #mark = new SecretMark();
  readonly #graph: CortexGraph;
  readonly #revisions: Revisions;

  constructor(
    private readonly input: HandleInput,
    private readonly parent: ParentLink,
  ) {
    this.#graph = new CortexGraph((id, field) => parent.ask("graph", id, field) as SharedValue);
    this.#revisions = new Revisions(parent);
  }

  async result(): Promise<HandlerResult> {
    let { parameters } = this.input;
    let session: Session | undefined;
    let ending: HandlerResult;
    try {
      if (this.#isUnwanted()) return withoutPlan({ outcome: "no-match" });
      session = await Session.start(this.input.archive, this.parent);
      session.sandbox.global.set("__rugMark", this.#mark.text);
      const rug = session.findRug(this.input.name, this.input.kind);
      parameters = fieldsFor(rug, this.input);
      ending = { outcome: "planned", plan: this.#plan(session, rug, parameters), parameters, log: [] };
    } catch (error) {
      const { outcome, ...details } = endingFor(error);
      ending = withoutPlan({ outcome: outcome === "invalid-parameters" ? outcome : "failed", ...details });
    }
    const result = { ...ending, parameters, log: session?.output.take() ?? [] };
    return JSON.parse(this.#mark.erase(JSON.stringify(result)));
  }

  /** Asked before there is a sandbox, so that an event which does not match starts none. */
  #isUnwanted(): boolean {
    const { event, expression } = this.input;
    if (!event || !expression) return false;
    this.parent.newBudget();
    const types = codeTypes(this.#revisions.opener((files) => new ProjectNode(files, NO_RUN)));
    return matchEvent(this.#graph.node(event), parsePath(expression), types).length === 0;
  }

  #plan(session: Session, rug: LoadedRug, fields: Record<string, string>): Plan {
    const { team, event, expression, secrets } = this.input;
    const open = this.#revisions.opener((files) => session.nodeFor(files));
    const context = handlerContext(session, String(team.values.id), this.#graph.node(team), open);
    const args = this.#argumentsFor(rug, context);
    const returned = session.runAs(rug, fields, (self) => self.invoke("handle", ...args));
    const read = (): Plan => readPlan(returned, session, rug, { mark: this.#mark, inherited: secrets });
    const plan = read();
    if (!event || !expression || !hasLifecycleMessage(plan)) return plan;
    // Only a snapshot needs what `[…]?` names and the handler never read.
    matchEvent(this.#graph.node(event), loadingOptionals(parsePath(expression)), codeTypes(open));
    return read();
  }

  #argumentsFor(rug: LoadedRug, context: HandlerContext): unknown[] {
    const { event, expression, response } = this.input;
    if (response) return [responseFor(rug, response), context];
    if (!event || !expression) return [context];
    const root = this.#graph.node(event);
    const matches = matchEvent(root, parsePath(expression), context.pathExpressionEngine.customTypes);
    return [{ ...context, root, matches }];
  }
}

function hasLifecycleMessage({ messages, steps }: Plan): boolean {
  const callbacks = steps.flatMap(({ onSuccess, onError }) => [onSuccess ?? [], onError ?? []].flat());
  return messages.some(({ node }) => node) || callbacks.some(hasLifecycleMessage);
}

function responseFor(rug: LoadedRug, { isSuccess, message, code = -1, body }: InstructionResponse): object {
  const response = { status: Number(isSuccess), msg: message ?? null, code, body: body ?? null };
  if (!rug.handler?.parsesJson) return response;
  try {
    return { ...response, body: body?.trim() ? JSON.parse(body.trim()) : null };
  } catch (error) {
    throw new RugError(
      `${rug.name} has @ParseJson, but the response is not JSON (${messageOf(error)}). Remove it to get the text.`,
      rug.declaredAt(),
    );
  }
}
