import type { Probot } from "probot";
import { forgetClones } from "../delivery/target-repository.ts";
import { type UninstallPayload, uninstallJob } from "./jobs/uninstall.ts";
import type { Services } from "./services.ts";

/**
 * Installations and repositories that come, change and go. Only this process hears of it: the others find
 * out when GitHub refuses their token, and their clones leave memory after an idle hour.
 */
export function listenToLifecycle(
  probot: Probot,
  { store, installations, delivery: { git } }: Services,
): void {
  probot.on("installation", async ({ id, payload }) => {
    const { account, id: installationId } = payload.installation;
    installations.forget(installationId);
    // An enterprise's installation has no repositories, and so no data.
    if (!(account && "login" in account)) return;
    const owner = { id: Number(account.id), login: account.login };
    if (payload.action === "suspend" || payload.action === "deleted") forgetClones(git, owner.id);
    if (payload.action !== "deleted") return;
    const removed: UninstallPayload = {
      id: installationId,
      owner,
      isOrganization: account.type === "Organization",
      repositoryIds: idsOf(payload.repositories),
    };
    await store.jobs.add({ kind: uninstallJob.name, key: id, payload: removed });
  });

  probot.on("installation_repositories", ({ payload: { installation, repositories_removed } }) => {
    installations.forget(installation.id);
    if (installation.account) forgetClones(git, Number(installation.account.id), idsOf(repositories_removed));
  });

  probot.on("repository", ({ payload: { action, installation, repository } }) => {
    if (installation) installations.forget(installation.id);
    if (action === "deleted") forgetClones(git, Number(repository.owner.id), idsOf([repository]));
  });
}

function idsOf(repositories: readonly { id?: number | bigint }[] = []): number[] {
  return repositories.map(({ id }) => Number(id));
}
