import { isDeepStrictEqual } from "node:util";
import { RugError } from "../../errors.ts";
import { applyEditor } from "../../operations/apply-editor.ts";
import { applyGenerator } from "../../operations/apply-generator.ts";
import { applyReviewer } from "../../operations/apply-reviewer.ts";
import { NotApplicable } from "../../operations/endings.ts";
import type { Finding } from "../../operations/findings.ts";
import type { LoadedRug } from "../../operations/loaded-archive.ts";
import { PROJECT_NAME } from "../../operations/parameters.ts";
import { InvalidParameters, validateParameters } from "../../operations/validate-parameters.ts";
import { ProjectFiles } from "../../project/project-files.ts";
import { blockingMemorySource } from "../../project/source.ts";
import { hostCause } from "../../sandbox/guest-error.ts";
import { type GuestObject, member } from "../../types/members.ts";
import { ProjectNode } from "../../types/project/project-node.ts";
import type { RugNode } from "../../types/rug-node.ts";
import { projectSteps } from "./project-steps.ts";
import { reviewSteps } from "./review-steps.ts";
import { type WellKnownStep, World } from "./world.ts";

type Values = Record<string, unknown>;

/** A project, and the Rugs that were run on it. */
export class ProjectWorld extends World {
  files = new ProjectFiles(blockingMemorySource("project-scenario-world", []));
  /** Why the latest Rug to fail did so. */
  failure: string | undefined;
  #declined: string | undefined;
  #findings: Finding[] | undefined;
  #editorsRun = 0;
  #wasModified = false;

  get typeName(): string {
    return "ProjectScenarioWorld";
  }

  get project(): ProjectNode {
    return this.session.nodeFor(this.files);
  }

  stepArguments(): unknown[] {
    return [this.project, this];
  }

  wellKnownSteps(): WellKnownStep[] {
    return [...projectSteps(this), ...reviewSteps(this)];
  }

  override hint(): string | undefined {
    return super.hint() ?? (this.#declined && `The Rug did not apply. ${this.#declined}`);
  }

  @member("node")
  setProject(project: RugNode): void {
    if (!(project instanceof ProjectNode)) throw new RugError("setProject takes a project.");
    this.files = project.projectFiles;
  }

  @member("text")
  editor(name: string): GuestObject {
    return this.session.findRug(name, "editor").instance;
  }

  @member("text")
  generator(name: string): GuestObject {
    return this.session.findRug(name, "generator").instance;
  }

  @member("any", "data?")
  editWith(editor: unknown, parameters?: Values): void {
    const { files } = this;
    const [untouched, before] = [files.fork(), files.changes()];
    const hasRun = this.#run(this.rugFor(editor, "editor"), parameters, (rug, values) => {
      this.#editorsRun += 1;
      // As in a real run, nothing is kept of an editor that fails or declines.
      this.files = untouched;
      applyEditor(this.session, rug, files, values);
      this.files = files;
    });
    this.#wasModified ||= hasRun && !isDeepStrictEqual(before, files.changes());
  }

  /** Early versions took no name, but a `project_name` among the parameters. */
  @member("any", "data?", "data?")
  generateWith(generator: unknown, nameOrParameters?: string | Values, parameters?: Values): void {
    const given =
      typeof nameOrParameters === "string"
        ? { ...parameters, [PROJECT_NAME]: nameOrParameters }
        : { [PROJECT_NAME]: PROJECT_NAME, ...nameOrParameters };
    this.#run(this.rugFor(generator, "generator"), given, (rug, values) => {
      this.files = applyGenerator(this.session, rug, String(given[PROJECT_NAME]), values);
    });
  }

  @member("text")
  reviewer(name: string): GuestObject {
    return this.session.findRug(name, "reviewer").instance;
  }

  @member("any", "data?")
  reviewWith(reviewer: unknown, parameters?: Values): void {
    this.#findings = undefined;
    this.#run(this.rugFor(reviewer, "reviewer"), parameters, (rug, values) => {
      this.#findings = applyReviewer(this.session, rug, this.files, values);
    });
  }

  /** A review that never ran must not pass for one that found nothing. */
  @member()
  findings(): Finding[] {
    if (!this.#findings) throw new RugError("No reviewer has finished, so there are no findings to check.");
    return this.#findings;
  }

  @member()
  modificationsMade(): boolean {
    return this.#wasModified;
  }

  @member()
  failed(): boolean {
    this.wasFaultSeen ||= this.failure !== undefined;
    return this.failure !== undefined;
  }

  @member()
  notApplicable(): string | null {
    return this.#declined ?? null;
  }

  @member()
  editorsRun(): number {
    return this.#editorsRun;
  }

  /** False when the Rug declined. A failure and invalid parameters are noted, and thrown into the step. */
  #run(
    rug: LoadedRug,
    given: Values = {},
    apply: (rug: LoadedRug, values: Record<string, string>) => void,
  ): boolean {
    this.rugsRun.add(rug.name);
    this.#declined = undefined;
    try {
      apply(rug, validateParameters(rug, given));
      return true;
    } catch (error) {
      this.#declined = NotApplicable.behind(error)?.reason;
      if (this.#declined !== undefined) return false;
      const cause = hostCause(error);
      if (cause instanceof InvalidParameters) this.refusedParameters = cause;
      else if (error instanceof RugError) this.failure = error.reason;
      throw error;
    }
  }
}
