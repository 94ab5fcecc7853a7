import { deliverTo } from "../automation/campaigns/deliver.ts";
import { type Entry, failed, notApplicable, obstacleIn } from "../automation/campaigns/entry.ts";
import { repositoriesOfUser } from "../automation/campaigns/listing.ts";
import { type Previewed, previewIn, type Work } from "../automation/campaigns/preview.ts";
import { isSelected, type Selector } from "../automation/campaigns/selector.ts";
import { refusalIn } from "../delivery/faults.ts";
import { GitClient } from "../delivery/git/client.ts";
import { createClient, statusOf } from "../delivery/github/client.ts";
import { type GitHubHost, readGitHubHost } from "../delivery/github/host.ts";
import { fullName, inRepository, type Repository } from "../delivery/github/repository.ts";
import { Throttle } from "../delivery/github/throttle.ts";
import { userAccess } from "../delivery/github/user-access.ts";
import { seenBy } from "../delivery/github/user-repositories.ts";
import { hideSecrets } from "../delivery/secrets.ts";
import { TargetRepository } from "../delivery/target-repository.ts";
import { messageOf, RugError } from "../engine/errors.ts";
import { type Clock, systemClock } from "../store/clock.ts";
import { stateInMemory } from "../store/github-state.ts";
import { printProgress } from "./print/campaign.ts";
import { stderr } from "./terminal.ts";
import type { Workspace } from "./workspace.ts";

const PREVIEWS_AT_ONCE = 4;
/** GitHub's longest limit is for an hour. */
const PATIENCE = 2 * 3_600_000;
const WAIT_WORTH_TELLING = 5000;

const tellingClock: Clock = {
  ...systemClock,
  after(delay, callback) {
    if (delay >= WAIT_WORTH_TELLING)
      stderr.line(`Waiting ${Math.ceil(delay / 1000)} s for GitHub's rate limit.`);
    return systemClock.after(delay, callback);
  },
};

/** Does with a user's token what the App's jobs do. A fault in one repository becomes its result. */
export class LocalCampaign {
  private readonly host: GitHubHost;
  private readonly git: GitClient;

  constructor(
    private readonly workspace: Workspace,
    private readonly token: string,
    private readonly work: Work,
  ) {
    const { limits } = workspace.engine;
    const throttle = new Throttle({
      state: stateInMemory(),
      clock: tellingClock,
      limits,
      patience: PATIENCE,
    });
    this.host = { ...readGitHubHost(process.env), throttle };
    this.git = new GitClient({ limits });
  }

  async preview(selector: Selector): Promise<Previewed[]> {
    const all = await repositoriesOfUser(createClient(this.host, this.token)).catch((cause: unknown) => {
      if (!statusOf(cause)) throw cause;
      throw new RugError(
        `Cannot list your repositories: ${messageOf(cause)}. Check GITHUB_TOKEN.`,
        undefined,
        { cause },
      );
    });
    const selected = all.filter((repository) => isSelected(selector, repository));
    if (selected.length === 0) throw new RugError("The selector finds no repository that the token reaches.");
    const previews: Previewed[] = [];
    const next = selected.values();
    const previewSome = async (): Promise<void> => {
      for (const repository of next) {
        const preview = await this.#previewOne(repository, repository.mayWrite);
        printProgress(previews.push(preview), selected.length, preview.entry);
      }
    };
    await Promise.all(Array.from({ length: PREVIEWS_AT_ONCE }, previewSome));
    return previews.sort((a, b) => a.entry.repository.name.localeCompare(b.entry.repository.name, "en"));
  }

  async deliver(ready: Entry): Promise<Entry> {
    const entry: Entry = { ...ready, state: "queued" };
    try {
      const { target, work } = await this.#open(entry.repository);
      const present = await seenBy(target.access.github, fullName(entry.repository));
      const obstacle = obstacleIn(target.access.repository, present?.mayWrite === true);
      return obstacle ? failed(entry, obstacle) : await deliverTo(target, work, entry);
    } catch (error) {
      return this.#failure(entry, error);
    }
  }

  async #previewOne(repository: Repository, mayWrite: boolean): Promise<Previewed> {
    const obstacle = obstacleIn(repository, mayWrite);
    if (obstacle) return { entry: notApplicable(repository, obstacle), changes: [] };
    try {
      const { target, work } = await this.#open(repository);
      return await previewIn(target, work);
    } catch (error) {
      return { entry: this.#failure({ repository, state: "previewing" }, error), changes: [] };
    }
  }

  async #open(repository: Repository): Promise<{ target: TargetRepository; work: Work }> {
    const { access, login } = await userAccess(this.host, this.token, inRepository(repository));
    const target = new TargetRepository(access, { engine: this.workspace.engine, git: this.git });
    return { target, work: { ...this.work, request: { ...this.work.request, requester: login } } };
  }

  #failure(entry: Entry, error: unknown): Entry {
    return failed(entry, hideSecrets(refusalIn(error) ?? messageOf(error), this.work.request.parameters));
  }
}
