import type { Project } from "./Project";

/** A type that is a whole project with further members. */
export interface ProjectDecorating extends Project {}
