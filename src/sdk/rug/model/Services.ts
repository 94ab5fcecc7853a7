import type { Project } from "./Project";

/** A project, as an executor sees it. */
export interface Service extends Project {
  readonly project: Project;
  raiseIssue(title: string, body?: string): void;
  /** Runs an editor with the executor's own parameters. */
  editUsing(editor: string): void;
  /** Adds a reviewer's findings to the executor's result. */
  reviewWith(reviewer: string, parameters?: object): void;
}

export interface Services {
  services(): Service[];
}
