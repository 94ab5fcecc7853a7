import { deliveryOf, payloadOf } from "./webhooks.ts";

/** A fork's commit is on no branch of the repository, only at `refs/pull/N/head`. */
export function openPullWith(repository, files, { isFromFork = false } = {}) {
  const pull = repository.openPull({ head: `change-${repository.issues.length}`, isFromFork });
  const commit = repository.commit(files, { branch: pull.head });
  if (isFromFork) {
    repository.git("update-ref", `refs/pull/${pull.number}/head`, commit);
    repository.git("update-ref", "-d", `refs/heads/${pull.head}`);
  }
  return { pull, commit };
}

function eventIn(repository, event, values) {
  const place = { repository: repository.toJSON(), installation: { id: repository.installationId } };
  return deliveryOf(event, payloadOf(event, { ...values, ...place }));
}

export function pullDelivery(repository, { pull, commit }, action = "opened") {
  const head = { sha: commit, repo: { id: repository.id + (pull.isFromFork ? 1_000_000 : 0) } };
  const pull_request = { number: pull.number, head, base: { sha: repository.tip() } };
  return eventIn(repository, "pull_request", { action, pull_request });
}

export function clickDelivery(repository, { id }, identifier, login = "maintainer") {
  const values = { check_run: { id }, requested_action: { identifier }, sender: { login } };
  return eventIn(repository, "check_run", { action: "requested_action", ...values });
}
