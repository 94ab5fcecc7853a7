import { isDeepStrictEqual } from "node:util";
import { LimitError, RugError } from "../../errors.ts";
import { PROJECT_NAME } from "../../operations/parameters.ts";
import type { Session } from "../../operations/session.ts";
import type { StepResult } from "../../testing/report.ts";
import type { Verdict } from "../../testing/scenario.ts";
import { ProjectWorld } from "../../testing/worlds/project-world.ts";
import { check } from "../../testing/worlds/world.ts";
import type { GuestObject } from "../../types/members.ts";
import type { DslFile } from "../dsl-file.ts";
import { checksOf, type Run, type ScenarioSyntax, type Source, type Spanned, usedName } from "../syntax.ts";
import { type Ended, explain, isAsExpected } from "./endings.ts";
import { listing, ResultProject } from "./result-project.ts";

const LONGEST_STEP = 200;

/** One `.rt` scenario: a step for each source, each run and each check. */
export class RtRun {
  readonly #world: ProjectWorld;
  readonly #steps: StepResult[] = [];
  #compiled: GuestObject | undefined;
  #isStopped = false;

  constructor(
    private readonly session: Session,
    private readonly file: DslFile,
    private readonly scenario: ScenarioSyntax,
    private readonly index: number,
  ) {
    this.#world = new ProjectWorld(session);
  }

  run(): Verdict {
    const { sources, runs, outcome, isDebug } = this.scenario;
    for (const source of sources)
      this.#step("Given", this.#describe(source), source.at, () => this.#give(source));
    const input = listing(isDebug ? this.#world.files.all() : []);
    let ended!: Ended;
    for (const [index, run] of runs.entries()) {
      const isTested = index === runs.length - 1;
      this.#step(isTested ? "When" : "Given", run.name.text, run.name.at, () => {
        ended = this.#runRug(run, index);
        if (isTested && outcome.kind === "ending") return;
        check(!ended.error && (ended.isChanged || !isTested), explain(ended));
      });
    }
    if (outcome.kind === "ending") {
      this.#step("Then", outcome.name, outcome.at, () => check(isAsExpected(outcome, ended), explain(ended)));
    }
    for (const [index, term] of checksOf(this.scenario).entries()) {
      this.#step(index === 0 ? "Then" : "And", this.#textOf(term), term.at, () => this.#check(index));
    }
    const hasFailed = this.#steps.some(({ status }) => status === "failed");
    if (hasFailed && isDebug)
      this.session.log(`Input:\n${input}\nOutput:\n${listing(this.#world.files.all())}`);
    return { status: hasFailed ? "failed" : "passed", steps: this.#steps, rugs: [...this.#world.rugsRun] };
  }

  /** After a failed `Given` or `When` the checks would say nothing, so they are skipped. */
  #step(keyword: string, text: string, at: number, work: () => void): void {
    const step = { keyword, text, location: this.file.locate(at) };
    try {
      if (!this.#isStopped) work();
      this.#steps.push({ ...step, status: this.#isStopped ? "skipped" : "passed" });
    } catch (error) {
      if (!(error instanceof RugError)) throw error;
      this.#isStopped = keyword === "Given" || keyword === "When" || error instanceof LimitError;
      this.#steps.push({ ...step, status: "failed", message: error.message });
    }
  }

  #give(source: Source): void {
    const { project } = this.#world;
    if (source.kind === "text") project.addFile(source.path, source.content);
    if (source.kind === "directory") project.copyEditorBackingFilesOrFail(source.directory, "");
    if (source.kind === "ArchiveRoot") project.copyEditorBackingFilesPreservingPath("");
    if (source.kind !== "copy") return;
    project.deleteFile(source.path);
    project.copyEditorBackingFileOrFail(source.original, source.path);
  }

  #runRug(run: Run, index: number): Ended {
    const world = this.#world;
    const name = usedName(this.scenario.declarations, run.name.text);
    const { kind } = this.session.findRug(name, "generator", "editor");
    const values = Object((this.#script().invoke("argumentsOf", index) as GuestObject).toData());
    const before = world.files.changes();
    try {
      if (kind === "generator") world.generateWith(name, values[PROJECT_NAME] ?? this.scenario.title, values);
      else world.editWith(name, values);
    } catch (error) {
      if (!(error instanceof RugError) || error instanceof LimitError) throw error;
      return { name, isChanged: false, error };
    }
    const declined = world.notApplicable() ?? undefined;
    const isChanged = kind === "generator" || !isDeepStrictEqual(before, world.files.changes());
    return { name, isChanged: isChanged && declined === undefined, declined };
  }

  #check(index: number): void {
    const result = new ResultProject(this.#world.files, this.session);
    const value = this.#script().invoke("check", index, result);
    check(typeof value === "boolean", "This gives neither true nor false. Compare it with =.");
    check(value === true, "This does not hold. To look at the project, add the check dumpAll or dump PATH.");
  }

  /** The scenario's compiled expressions, with its lets evaluated on the given project. */
  #script(): GuestObject {
    if (!this.#compiled) {
      const scenarios = this.session.archive.scripts.invoke(this.file.path) as GuestObject[];
      this.#compiled = scenarios[this.index]?.call(this.#world.project) as GuestObject;
    }
    return this.#compiled;
  }

  #describe(source: Source): string {
    return source.kind === "text" ? `a file ${source.path}` : this.#textOf(source);
  }

  #textOf({ at, end }: Spanned): string {
    const text = this.file.text.slice(at, end).replace(/\s+/g, " ");
    return text.length > LONGEST_STEP ? `${text.slice(0, LONGEST_STEP)}…` : text;
  }
}
