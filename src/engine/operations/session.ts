import type { RugKind } from "../archive/archive.ts";
import { DSL_HOST, DslHost } from "../dsl/host/dsl-host.ts";
import { RugError } from "../errors.ts";
import type { ProjectFiles } from "../project/project-files.ts";
import { PathExpressionEngine } from "../query/path-expression-engine.ts";
import type { ParentLink } from "../sandbox/parent-link.ts";
import { Sandbox } from "../sandbox/sandbox.ts";
import type { SharedArchive } from "../sandbox/shared-sources.ts";
import type { GuestObject } from "../types/members.ts";
import { ProjectNode } from "../types/project/project-node.ts";
import type { RunContext } from "../types/run-context.ts";
import { applyEditor } from "./apply-editor.ts";
import { applyReviewer } from "./apply-reviewer.ts";
import { NotApplicable, RugFailed } from "./endings.ts";
import { findRug } from "./find-rug.ts";
import type { Finding } from "./findings.ts";
import { LoadedArchive, type LoadedRug } from "./loaded-archive.ts";
import { RunLog } from "./run-log.ts";
import { validateParameters } from "./validate-parameters.ts";

const DEEPEST_CALL = 50;

interface Frame {
  rug: LoadedRug;
  /** Kept here too, so that a Rug's own `catch` cannot undo its `fail` or `decline`. */
  ending?: RugError;
}

/** One sandbox with one archive and its dependencies, and the Rugs that are running in it. */
export class Session implements RunContext {
  readonly archive: LoadedArchive;
  readonly pathExpressionEngine = new PathExpressionEngine();
  readonly notes = new RunLog();
  readonly #frames: Frame[] = [];
  readonly #nodes = new WeakMap<ProjectFiles, ProjectNode>();

  static async start(archive: SharedArchive, parent: ParentLink, moment?: number): Promise<Session> {
    const output = new RunLog();
    const guest = await parent.spares.take(archive.bundle);
    const sandbox = new Sandbox(guest, parent.newBudget(), (text) => output.add(text));
    if (moment !== undefined) sandbox.runtime.invoke("fixMoment", moment);
    return new Session(sandbox, output, parent, archive);
  }

  private constructor(
    readonly sandbox: Sandbox,
    readonly output: RunLog,
    readonly parent: ParentLink,
    archive: SharedArchive,
  ) {
    this.archive = new LoadedArchive(archive, sandbox, parent);
    sandbox.global.set(DSL_HOST, new DslHost(this));
  }

  /** `Name` or `group:artifact:Name`, in the running Rug's archive and then in its direct dependencies. */
  findRug(name: string, ...kinds: RugKind[]): LoadedRug {
    return findRug(this.#currentArchive(), { name, kinds, script: this.#frames.at(-1)?.rug.script });
  }

  nodeFor(files: ProjectFiles): ProjectNode {
    const node = this.#nodes.get(files) ?? new ProjectNode(files, this);
    this.#nodes.set(files, node);
    return node;
  }

  /** Runs `work` as the given Rug, on a fresh `this` that has the fields set. */
  runAs<Result>(
    rug: LoadedRug,
    fields: Record<string, unknown>,
    work: (self: GuestObject) => Result,
  ): Result {
    if (this.#frames.length >= DEEPEST_CALL) {
      throw new RugError(
        `Rugs call each other more than ${DEEPEST_CALL} deep. Does ${rug.name} call itself?`,
      );
    }
    const frame: Frame = { rug };
    this.#frames.push(frame);
    try {
      const result = work(this.sandbox.runtime.invoke("withFields", rug.instance, fields) as GuestObject);
      if (frame.ending) throw frame.ending;
      return result;
    } finally {
      this.#frames.pop();
    }
  }

  archiveFiles(): ProjectFiles {
    return this.#currentArchive().files;
  }

  editWith(project: ProjectFiles, editor: string, parameters: Record<string, unknown>): void {
    const rug = this.findRug(editor, "editor");
    this.#unlessDeclined(rug, project, () =>
      applyEditor(this, rug, project, validateParameters(rug, parameters)),
    );
  }

  reviewWith(project: ProjectFiles, reviewer: string, parameters: Record<string, unknown>): Finding[] {
    const rug = this.findRug(reviewer, "reviewer");
    const review = (): Finding[] => applyReviewer(this, rug, project, validateParameters(rug, parameters));
    return this.#unlessDeclined(rug, project, review) ?? [];
  }

  decline(reason: string): never {
    return this.#end(new NotApplicable(reason));
  }

  fail(reason: string): never {
    return this.#end(new RugFailed(reason));
  }

  describeChange(text: string): void {
    this.notes.add(text);
  }

  log(text: string): void {
    this.output.add(text);
  }

  openRepository(owner: string, name: string, ref?: string): ProjectFiles {
    return this.parent.openRepository(owner, name, ref);
  }

  #unlessDeclined<Result>(rug: LoadedRug, project: ProjectFiles, run: () => Result): Result | undefined {
    const before = project.revision;
    try {
      return run();
    } catch (error) {
      // A callee that stands aside is no fault, unless it leaves half of its work behind.
      const declined = NotApplicable.behind(error);
      if (!declined || project.revision !== before) throw error;
      this.log(`${rug.name} was skipped. ${declined.reason}`);
      return undefined;
    }
  }

  #currentArchive(): LoadedArchive {
    return this.#frames.at(-1)?.rug.archive ?? this.archive;
  }

  #end(ending: RugError): never {
    const frame = this.#frames.at(-1);
    if (frame) frame.ending ??= ending;
    throw ending;
  }
}
