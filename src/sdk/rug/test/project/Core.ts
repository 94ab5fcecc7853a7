import { defineStep } from "../../../internal/steps";
import type { Project } from "../../model/Project";
import type { EditProject } from "../../operations/ProjectEditor";
import type { PopulateProject } from "../../operations/ProjectGenerator";
import type { ReviewProject } from "../../operations/ProjectReviewer";
import type { Result } from "../Result";
import type { ScenarioWorld } from "../ScenarioWorld";

export interface Finding {
  message: string;
  severity: "fine" | "polish" | "major" | "broken";
  path?: string;
  line?: number;
  column?: number;
  fix?: { archive: string; editor: string; parameters: Record<string, string> };
}

export interface ProjectScenarioWorld extends ScenarioWorld {
  /** Makes this the project that later steps get. */
  setProject(project: Project): void;
  editor(name: string): EditProject;
  generator(name: string): PopulateProject;
  editWith(editor: EditProject, parameters?: object): void;
  generateWith(generator: PopulateProject, projectName: string, parameters?: object): void;
  generateWith(generator: PopulateProject, parameters?: object): void;
  reviewer(name: string): ReviewProject;
  reviewWith(reviewer: ReviewProject, parameters?: object): void;
  /** Those of the latest review. Throws if none has finished. */
  findings(): Finding[];
  /** Whether any editor of this scenario changed a file. */
  modificationsMade(): boolean;
  /** Whether any Rug of this scenario failed. */
  failed(): boolean;
  /** Why the latest Rug declined the project, or null if it did not. */
  notApplicable(): string | null;
  editorsRun(): number;
}

/** After the world come the pattern's groups, and then the step's doc string or `DataTable`. */
type Step<Returned> = (project: Project, world: ProjectScenarioWorld, ...args: any[]) => Returned;

/** Defines a step that sets the project up. `text` is the step's own text, or a pattern for all of it. */
export function Given(text: string | RegExp, step: Step<void>): void {
  defineStep("Given", text, step);
}

/** Defines a step that runs a Rug. */
export function When(text: string | RegExp, step: Step<void>): void {
  defineStep("When", text, step);
}

/** Defines a check. It fails by returning false or a `Result.Failure`, or by throwing. */
export function Then(text: string | RegExp, step: Step<boolean | Result> | Step<void>): void {
  defineStep("Then", text, step);
}

export function rugAssert(holds: () => boolean, message: string): void {
  if (!holds()) throw new Error(message);
}

export function rugAssertEqual(actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`${JSON.stringify(actual)} is not ${JSON.stringify(expected)}.`);
}
