/** Undefined when git answers no, with its exit status 1. */
export function gitOrNothing(repository, ...args) {
  try {
    return repository.git(...args);
  } catch (error) {
    if (error.status !== 1) throw error;
    return undefined;
  }
}

/** Undefined when git finds a conflict. */
export function mergedTree(repository, { base, head }) {
  return gitOrNothing(repository, "merge-tree", "--write-tree", `refs/heads/${base}`, `refs/heads/${head}`);
}

/** Returns the base's new tip. A rebase that is no fast-forward is squashed. */
export function mergePull(repository, pull, method = "merge") {
  const [base, head] = [repository.tip(pull.base), repository.tip(pull.head)];
  const parents = (method === "merge" ? [base, head] : [base]).flatMap((id) => ["-p", id]);
  const isFastForward = method === "rebase" && repository.git("merge-base", base, head) === base;
  const sha = isFastForward
    ? head
    : repository.git("commit-tree", mergedTree(repository, pull), ...parents, "-m", `Merge #${pull.number}`);
  repository.git("update-ref", `refs/heads/${pull.base}`, sha);
  const merged_at = new Date().toISOString();
  Object.assign(pull, { state: "closed", merged: true, merged_at, merge_commit_sha: sha, lastHead: head });
  return sha;
}
