import type { Project } from "../model/Project";
import type { ReviewResult, RugOperation } from "./RugOperation";

export interface ReviewProject {
  review(project: Project, parameters?: any): ReviewResult;
}

/** A reviewer written as a plain object. Its parameters arrive as the second argument. */
export interface ProjectReviewer extends RugOperation, ReviewProject {}
