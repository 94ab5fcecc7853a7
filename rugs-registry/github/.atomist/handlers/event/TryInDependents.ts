import type { PullRequest } from "@atomist/cortex/PullRequest";
import { EventHandler, MappedParameter, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import {
  EventPlan,
  GitHubPullRequest,
  type HandleEvent,
  type HandlerContext,
  MappedParameters,
} from "@atomist/rug/operations/Handlers";
import type { Match } from "@atomist/rug/tree/PathExpression";
import { libraryIn } from "../../lib/Libraries";
import { REPOSITORIES, repositoriesIn } from "../../lib/Repositories";
import { trialBranch } from "../../lib/Trials";

// A fork's pull request has no branch here. Its code must not run in the service's CI, beside its secrets.
const OWN_PULL_REQUEST =
  "/PullRequest()[@action='opened' or @action='reopened' or @action='synchronize' or @action='closed'][/branch::Branch()]";

@EventHandler(
  "TryInDependents",
  "Build the services that use a library against each of its pull requests",
  OWN_PULL_REQUEST,
)
@Tags("github", "npm", "maven", "pull-requests")
export class TryInDependents implements HandleEvent<PullRequest, PullRequest> {
  @Parameter({ description: "The services", ...REPOSITORIES })
  repositories!: string;

  @Parameter({
    description:
      "The Maven version that the library's build deploys, in which {version}, {number} and {sha} are filled in",
    pattern: "^[\\w.+{}-]+$",
    required: false,
  })
  mavenVersion = "{version}";

  @MappedParameter(MappedParameters.GITHUB_URL)
  githubUrl!: string;

  handle(event: Match<PullRequest, PullRequest> & HandlerContext): EventPlan {
    const { repo, number, action } = event.root;
    const branch = trialBranch({ owner: repo.owner, repo: repo.name, issue: number });
    const services = repositoriesIn(this.repositories, repo.owner);
    const plan = new EventPlan();
    if (action === "closed") {
      for (const { owner, name } of services) {
        plan.add({
          instruction: {
            kind: "execute",
            name: "delete-github-branch",
            parameters: { owner, repo: name, branch },
          },
        });
      }
      return plan;
    }
    const title = `Try pull request ${number} of ${repo.name} (do not merge)`;
    const target = Object.assign(new GitHubPullRequest(), { headBranch: branch, title });
    const parameters = this.commitOf(event);
    for (const { owner, name } of services) {
      plan.add({
        instruction: {
          kind: "edit",
          name: "UseLibraryCommit",
          project: `${owner}/${name}`,
          parameters,
          target,
        },
      });
    }
    return plan;
  }

  private commitOf({
    root: { repo, number, head },
    gitProjectLoader,
  }: Match<PullRequest, PullRequest> & HandlerContext): object {
    const library = libraryIn(gitProjectLoader.loadSha(repo.owner, repo.name, head.sha));
    const values: Record<string, unknown> = { version: library.mavenVersion, number, sha: head.sha };
    return {
      commit: `${this.githubUrl.replace(/\/$/, "")}/${repo.owner}/${repo.name}.git#${head.sha}`,
      npmName: library.npmName,
      mavenArtifacts: library.mavenArtifacts.join(","),
      mavenVersion:
        library.mavenVersion &&
        this.mavenVersion.replace(/\{(version|number|sha)\}/g, (_, name) => String(values[name])),
    };
  }
}

export const tryInDependents = new TryInDependents();
