import { RugError } from "../../errors.ts";
import { type HandlerContext, handlerContext } from "../../handlers/context.ts";
import { fieldsFor } from "../../handlers/fields.ts";
import { kindOf } from "../../handlers/graph/graph-node.ts";
import { type Instruction, instructionsIn, type Plan } from "../../handlers/plan/plan.ts";
import { readPlan } from "../../handlers/plan/read-plan.ts";
import { SecretMark } from "../../handlers/plan/secrets.ts";
import type { LoadedRug } from "../../operations/loaded-archive.ts";
import { InvalidParameters } from "../../operations/validate-parameters.ts";
import { ProjectFiles } from "../../project/project-files.ts";
import { blockingMemorySource } from "../../project/source.ts";
import { toNodes } from "../../query/guest-node.ts";
import { isGuestObject } from "../../types/call-member.ts";
import { type GuestObject, member } from "../../types/members.ts";
import { ProjectNode } from "../../types/project/project-node.ts";
import { RugNode } from "../../types/rug-node.ts";
import { check, step, type WellKnownStep, World } from "./world.ts";

const TEAM_ID = "team_id";

const RUG_KINDS = {
  edit: "editor",
  generate: "generator",
  review: "reviewer",
  command: "command-handler",
  respond: "response-handler",
} as const;

/** `contextRoot` until a step sets another: a team that holds whatever steps add. */
class ScenarioTeam extends RugNode {
  readonly tags = ["ChatTeam"];
  readonly added: RugNode[] = [];

  override children(): RugNode[] {
    return this.added;
  }

  override related(edge: string): RugNode[] {
    return this.added.filter(
      (node) => node.nodeName() === edge || `${node.typeName}[]` === kindOf("ChatTeam", edge),
    );
  }
}

/** What command and event scenarios share. Plans are checked and recorded, and never carried out. */
export abstract class HandlerWorld extends World {
  readonly #plans = new Map<string, { returned: unknown; plan: Plan }>();
  readonly #repositories = new Map<string, ProjectNode>();
  readonly #team = new ScenarioTeam(undefined);
  #root: unknown = this.#team;

  stepArguments(): unknown[] {
    return [this];
  }

  wellKnownSteps(): WellKnownStep[] {
    const plans = (): Plan[] => [...this.#plans.values()].map(({ plan }) => plan);
    return [
      step("Given", /^nothing$/, () => undefined),
      step("Then", /^no handler fired$/, () =>
        check(this.planCount() === 0, `${[...this.#plans.keys()].join(" and ")} fired.`),
      ),
      step("Then", /^plan has no messages$/, () => {
        check(this.planCount() > 0, "There is no plan.");
        check(
          plans().every(({ messages }) => messages.length === 0),
          "It has a message.",
        );
      }),
      step("Then", /^(?:handler )?parameters were valid$/, () =>
        check(!this.invalidParameters(), "They were refused."),
      ),
      step("Then", /^(?:handler )?parameters were invalid$/, () =>
        check(!!this.invalidParameters(), "They were accepted."),
      ),
      step("Then", /^the scenario aborted$/, () => check(this.aborted(), "No step threw or aborted.")),
    ];
  }

  @member("text")
  emptyProject(name: string): ProjectNode {
    return this.session.nodeFor(new ProjectFiles(blockingMemorySource(name, [])));
  }

  @member("node")
  projectStartingWith(project: RugNode): ProjectNode {
    return this.session.nodeFor(asProject(project).projectFiles.fork());
  }

  @member("any")
  addToRootContext(node: unknown): void {
    this.#team.added.push(asNode(node));
  }

  @member("any")
  setRootContext(node: unknown): void {
    asNode(node);
    this.#root = node;
  }

  @member()
  getRootContext(): unknown {
    return this.#root;
  }

  /** Takes `(owner, name, branchOrSha, project)` or `(repoId, project)`. */
  @member("any", "any", "text?", "node?")
  defineRepo(first: unknown, second: unknown, ref?: string, project?: RugNode): void {
    const id = isGuestObject(first) ? Object(first.toData()) : { owner: first, name: second, sha: ref };
    const files = asProject(project ?? second);
    this.#repositories.set(`${id.owner}/${id.name} ${id.sha ?? id.branch ?? ""}`, files);
    // The first to be defined also stands for the default branch.
    const fallback = `${id.owner}/${id.name} `;
    if (!this.#repositories.has(fallback)) this.#repositories.set(fallback, files);
  }

  /** The latest plan, as the handler returned it. */
  @member()
  plan(): unknown {
    return [...this.#plans.values()].at(-1)?.returned ?? null;
  }

  @member("text")
  planFor(handler: string): unknown {
    return this.#plans.get(handler)?.returned ?? null;
  }

  @member()
  planCount(): number {
    return this.#plans.size;
  }

  /** Whether there is a plan, and every Rug that the plans name exists. */
  @member()
  planIsInternallyValid(): boolean {
    const named = [...this.#plans.values()].flatMap(({ plan }) => instructionsIn(plan));
    return this.#plans.size > 0 && named.every((instruction) => this.#isKnown(instruction));
  }

  protected context(): HandlerContext {
    return handlerContext(this.session, TEAM_ID, this.#root, (owner, name, ref = "") => {
      const project = this.#repositories.get(`${owner}/${name} ${ref}`);
      return project && { project };
    });
  }

  protected run(rug: LoadedRug, parameters: Record<string, unknown> = {}, argument: object): void {
    this.rugsRun.add(rug.name);
    this.#plans.delete(rug.name);
    const fields = this.#fieldsFor(rug, parameters);
    const returned = this.session.runAs(rug, fields, (self) => self.invoke("handle", argument));
    // The sandbox never learns this mark, so steps see each `#{path}` as it was written.
    const plan = readPlan(returned, this.session, rug, { mark: new SecretMark() });
    const isLoneMessage =
      plan.steps.length === 0 && plan.messages.length === 1 && !(returned as GuestObject).get("messages");
    this.#plans.set(rug.name, {
      returned: isLoneMessage ? { messages: [returned], instructions: [] } : returned,
      plan,
    });
  }

  #fieldsFor(rug: LoadedRug, parameters: Record<string, unknown>): Record<string, string> {
    try {
      return fieldsFor(rug, { parameters, mapped: {}, isFromPlan: true });
    } catch (error) {
      if (error instanceof InvalidParameters) this.refusedParameters = error;
      throw error;
    }
  }

  #isKnown({ kind, name }: Instruction): boolean {
    try {
      if (kind !== "execute") this.session.findRug(name, RUG_KINDS[kind]);
      return true;
    } catch (error) {
      if (!(error instanceof RugError)) throw error;
      this.session.log(error.reason);
      return false;
    }
  }
}

export function asNode(value: unknown): RugNode {
  const [node] = toNodes(value);
  if (!node?.tags.length)
    throw new RugError("Pass a node, such as new Issue() from @atomist/cortex/stub/Issue.");
  return node;
}

function asProject(value: unknown): ProjectNode {
  if (value instanceof ProjectNode) return value;
  throw new RugError('Pass a project, such as world.emptyProject("shop").');
}
