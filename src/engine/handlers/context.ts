import { RugError } from "../errors.ts";
import type { Session } from "../operations/session.ts";
import { PathExpressionEngine } from "../query/path-expression-engine.ts";
import { codeTypes, type OpenRevision } from "../types/impact/index.ts";
import { GitProjectLoader } from "../types/project/project-context.ts";

/** The SDK's `HandlerContext`. */
export interface HandlerContext {
  teamId: string;
  contextRoot: unknown;
  pathExpressionEngine: PathExpressionEngine;
  gitProjectLoader: GitProjectLoader;
}

export function handlerContext(
  session: Session,
  teamId: string,
  contextRoot: unknown,
  open: OpenRevision,
): HandlerContext {
  const openRepository: Session["openRepository"] = (owner, name, ref) => {
    const revision = open(owner, name, ref);
    if (!revision)
      throw new RugError(`${owner}/${name} at ${ref} is not defined. Define it with world.defineRepo.`);
    return revision.project.projectFiles.fork();
  };
  return {
    teamId,
    contextRoot,
    pathExpressionEngine: new PathExpressionEngine(codeTypes(open)),
    gitProjectLoader: new GitProjectLoader({ openRepository }, (files) => session.nodeFor(files)),
  };
}
