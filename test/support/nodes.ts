import { RugError } from "../../src/engine/errors.ts";
import { evaluatePath } from "../../src/engine/query/evaluate.ts";
import { PathExpressionEngine } from "../../src/engine/query/path-expression-engine.ts";
import { ProjectNode } from "../../src/engine/types/project/project-node.ts";
import { changedTexts, projectOf } from "./projects.ts";

/** A `Project` as a Rug gets it, outside any run. `archive` holds the files of that Rug's archive. */
export function openProject(files, archive = {}) {
  const archiveFiles = projectOf(archive, "archive");
  const stop = (reason) => {
    throw new RugError(reason);
  };
  const needsRun = () => stop("This needs a running Rug: test it through the engine.");
  return new ProjectNode(projectOf(files), {
    pathExpressionEngine: new PathExpressionEngine(),
    archiveFiles: () => archiveFiles,
    decline: stop,
    fail: stop,
    describeChange: needsRun,
    log: needsRun,
    editWith: needsRun,
    openRepository: needsRun,
  });
}

export function select(root, expression) {
  return evaluatePath(root, expression);
}

/** What has changed so far, as `{ path: new text }`, with null for a deleted file. */
export function changesOf(project) {
  return changedTexts(project.projectFiles.changes());
}
