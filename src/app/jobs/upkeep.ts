import { keepUp, tellOfFailure } from "../../automation/upkeep/keep-up.ts";
import { refusalIn } from "../../delivery/faults.ts";
import type { Repository } from "../../delivery/github/repository.ts";
import { code, md } from "../../delivery/markdown.ts";
import { TargetRepository } from "../../delivery/target-repository.ts";
import { KeptPullRequest } from "../../delivery/upkeep/kept-pull-request.ts";
import type { Services } from "../services.ts";
import type { JobKind } from "./job-kind.ts";

export interface UpkeepPayload {
  installationId: number;
  repository: Repository;
  number: number;
}

export const upkeepJob: JobKind<UpkeepPayload> = {
  name: "upkeep",

  async run({ key, payload }, services) {
    const pull = await load(payload, services);
    if (!pull) return;
    const catalog = services.catalogFor(pull.target.access.repository, "write");
    try {
      await keepUp(pull, { catalog, runs: services.store.runs, key });
    } catch (err) {
      const reason = refusalIn(err);
      if (reason === undefined) throw err;
      // For a closed one, only its branch was at stake, which a rule may protect.
      if (pull.record.state === "open") await tellOfFailure(pull, md`${reason}`);
      else services.log.warn({ err }, "The branch could not be deleted");
    }
  },

  async giveUp({ key, payload }, services) {
    await services.store.runs.giveUp(key);
    const pull = await load(payload, services);
    if (pull?.record.state !== "open") return;
    await tellOfFailure(pull, md`Whoever runs this App will find the cause in its log, under ${code(key)}.`);
  },
};

async function load(
  { installationId, repository, number }: UpkeepPayload,
  { installations, delivery }: Services,
): Promise<KeptPullRequest | undefined> {
  const access = await installations.accessTo(installationId, repository);
  return KeptPullRequest.load(new TargetRepository(access, delivery), number);
}
