import { unlessRefused } from "../../delivery/github/client.ts";
import type { RemovedInstallation } from "../../store/maintenance/table-policies.ts";
import type { JobKind } from "./job-kind.ts";

export interface UninstallPayload extends RemovedInstallation {
  isOrganization: boolean;
}

export const uninstallJob: JobKind<UninstallPayload> = {
  name: "uninstall",

  async run({ payload }, { installations, store, log }) {
    const { apps } = (await installations.appClient()).rest;
    const { id, login } = payload.owner;
    const present = await unlessRefused(
      payload.isOrganization
        ? apps.getOrgInstallation({ org: login })
        : apps.getUserInstallation({ username: login }),
    );
    // The webhook may be days late, and data belongs to the owner, who may have come back since.
    if (present && present.id !== payload.id && present.account?.id === id) {
      log.info({ installation: payload.id }, "The owner has installed the App again, so their data stays");
    } else {
      await store.eraseInstallation(payload);
      log.info({ installation: payload.id }, "The installation's data is deleted");
    }
  },
};
