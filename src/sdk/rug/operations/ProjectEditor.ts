import type { Project } from "../model/Project";
import type { RugOperation } from "./RugOperation";

export type { ProjectContext } from "../model/Project";

export interface EditProject {
  edit(project: Project, parameters?: any): unknown;
}

/** An editor written as a plain object. Its parameters arrive as the second argument. */
export interface ProjectEditor extends RugOperation, EditProject {}
