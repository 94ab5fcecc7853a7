import { RugError } from "../../engine/errors.ts";
import { isObjectId } from "./objects/object-id.ts";
import type { Revision } from "./types.ts";

export const BRANCHES = "refs/heads/";
const TAGS = "refs/tags/";

const MAX_NAME_LENGTH = 1000;
/** The rules of `git check-ref-format`. */
const FORBIDDEN = /[\0- \x7f~^:?*[\\]|\.\.|@\{|\/\/|\/\.|\.lock(\/|$)|[/.]$/;

export function isRefName(ref: string): boolean {
  return ref.length <= MAX_NAME_LENGTH && !FORBIDDEN.test(ref);
}

export function branchRef(branch: string): string {
  if (isRefName(BRANCHES + branch)) return BRANCHES + branch;
  throw new RugError(`${JSON.stringify(branch)} cannot name a branch. Give a name such as "rug/add-readme".`);
}

export function commitIdIn(revision: Revision): string | undefined {
  const name = "commit" in revision ? revision.commit : "ref" in revision && revision.ref;
  return name && isObjectId(name.toLowerCase()) ? name.toLowerCase() : undefined;
}

/** The refs that a revision may mean, the likeliest first. */
export function refsFor(revision: Revision): string[] {
  if ("commit" in revision) return [];
  if ("branch" in revision) return [BRANCHES + revision.branch];
  if ("tag" in revision) return [TAGS + revision.tag];
  const { ref } = revision;
  return ref === "HEAD" || ref.startsWith("refs/") ? [ref] : [BRANCHES + ref, TAGS + ref];
}

export function describeRevision(revision: Revision): string {
  const [kind, name] = Object.entries(revision)[0] as [string, string];
  return `${kind === "ref" ? "branch, tag or commit" : kind} ${JSON.stringify(name)}`;
}
