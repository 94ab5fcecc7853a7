import type { Project, ProjectContext } from "../model/Project";
import type { RugOperation } from "./RugOperation";

export interface PopulateProject {
  /** `project` starts as a copy of the archive without its `.atomist` folder. */
  populate(project: Project, parameters?: any): unknown;
  /** Returns another project to start from. */
  startingPoint?(copyOfArchive: Project, context: ProjectContext): Project;
}

/** A generator written as a plain object. Its parameters arrive as the second argument. */
export interface ProjectGenerator extends RugOperation, PopulateProject {}
