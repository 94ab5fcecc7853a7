import { ProjectFiles } from "../../project/project-files.ts";
import { blockingMemorySource } from "../../project/source.ts";
import { readMember } from "../../query/properties.ts";
import type { NodeType } from "../node-type.ts";
import { projectType } from "../project/index.ts";
import { ProjectNode } from "../project/project-node.ts";
import type { RugNode } from "../rug-node.ts";
import { ImpactNode, type Revision } from "./impact-node.ts";

/** Without a `ref`, the default branch. Undefined when there is no such code. */
export type OpenRevision = (owner: string, name: string, ref?: string) => Revision | undefined;

/** `Project()` and `Impact()`, which lead from the Cortex graph, live or stubbed, into code. */
export function codeTypes(open: OpenRevision): NodeType[] {
  const revisionOf = (repo: RugNode | undefined, ref: string | undefined): Revision | undefined => {
    const [owner, name] = [textOf(repo, "owner"), textOf(repo, "name")];
    return owner && name ? open(owner, name, ref) : undefined;
  };
  const revisionAt = (holder: RugNode, commit: RugNode | undefined): Revision | undefined => {
    const sha = textOf(commit, "sha");
    return sha ? revisionOf(holder.related("repo")[0], sha) : undefined;
  };
  const projects = (revision: Revision | undefined): RugNode[] => (revision ? [revision.project] : []);
  const impacts = (from: RugNode, base: RugNode | undefined, head: RugNode | undefined): RugNode[] => {
    const after = revisionAt(from, head);
    const before = after && (base ? revisionAt(from, base) : nothingBefore(after));
    return before && after ? [new ImpactNode(before, after, from)] : [];
  };
  const project: NodeType = {
    ...projectType,
    crossFrom(from, edge) {
      if (from.tags.includes("Repo")) return projects(revisionOf(from, edge));
      return from.tags.includes("Commit") ? projects(revisionAt(from, from)) : undefined;
    },
  };
  const impact: NodeType = {
    names: ["Impact"],
    resolve: () => [],
    crossFrom(from) {
      const first = (edge: string): RugNode | undefined => from.related(edge)[0];
      if (from.tags.includes("Push")) return impacts(from, first("before"), first("after"));
      if (!from.tags.includes("PullRequest")) return undefined;
      // What the base branch has gained since is not the pull request's doing.
      return impacts(from, first("mergeBase") ?? first("base"), first("head"));
    },
  };
  return [project, impact];
}

function textOf(node: RugNode | undefined, name: string): string | undefined {
  const value = node && readMember(node, name);
  return typeof value === "string" ? value : undefined;
}

/** A repository's first push adds every file. */
function nothingBefore({ project }: Revision): Revision {
  return {
    project: new ProjectNode(new ProjectFiles(blockingMemorySource(project.name, [])), project.runContext),
  };
}
