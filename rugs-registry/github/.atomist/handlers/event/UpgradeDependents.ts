import type { Release } from "@atomist/cortex/Release";
import type { Repo } from "@atomist/cortex/Repo";
import type { Project } from "@atomist/rug/model/Core";
import { EventHandler, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import {
  type Edit,
  EventPlan,
  type HandleEvent,
  type HandlerContext,
} from "@atomist/rug/operations/Handlers";
import type { Match } from "@atomist/rug/tree/PathExpression";
import { type Library, libraryIn, mavenUses, npmUses } from "../../lib/Libraries";
import { REPOSITORIES, repositoriesIn } from "../../lib/Repositories";
import { versionIn } from "../../lib/Versions";

type Upgrade = Pick<Edit, "name" | "parameters">;

@EventHandler(
  "UpgradeDependents",
  "Open a pull request in each repository that uses a library, when it is released",
  "/Release()[@action='published']",
)
@Tags("github", "npm", "maven", "dependencies")
export class UpgradeDependents implements HandleEvent<Release, Release> {
  @Parameter({
    description: "Where to look; by default, in all of the owner's",
    required: false,
    ...REPOSITORIES,
  })
  repositories = "";

  handle(event: Match<Release, Release> & HandlerContext): EventPlan {
    const { repo, tag } = event.root;
    const plan = new EventPlan();
    const version = versionIn(tag.name);
    if (!version) {
      console.log(`The tag ${tag.name} is not that of a final version.`);
      return plan;
    }
    const library = libraryIn(event.gitProjectLoader.loadSha(repo.owner, repo.name, tag.commit.sha));
    // A repository of several packages tags each release with the package's name.
    library.npmName = /^(.+)@/.exec(tag.name)?.[1] ?? library.npmName;
    const candidates = this.candidates(event, repo);
    const names = candidates.map(({ name }) => name).join(", ") || "no repository";
    console.log(
      `Looking in ${names}. Any other needs allowHandlersFrom: [${repo.name}] in its .github/rug.yml.`,
    );
    for (const candidate of candidates) {
      const project = `${candidate.owner}/${candidate.name}`;
      try {
        const files = event.gitProjectLoader.loadBranch(
          candidate.owner,
          candidate.name,
          candidate.defaultBranch,
        );
        for (const upgrade of upgradesOf(files, library, version)) {
          plan.add({ instruction: { kind: "edit", project, ...upgrade } });
        }
      } catch (error) {
        // One that does not let us in, or cannot be read, must not keep the others from their upgrade.
        console.log(`Passed over ${project}: ${(error as Error).message}`);
      }
    }
    return plan;
  }

  private candidates({ pathExpressionEngine, contextRoot }: HandlerContext, library: Repo): Repo[] {
    const wanted = repositoriesIn(this.repositories, library.owner).map(({ owner, name }) =>
      `${owner}/${name}`.toLowerCase(),
    );
    return pathExpressionEngine
      .evaluate<typeof contextRoot, Repo>(contextRoot, "/orgs::Org()/repo::Repo()")
      .matches.filter(({ owner, name }) => !(owner === library.owner && name === library.name))
      .filter(({ owner, name }) => wanted.length === 0 || wanted.includes(`${owner}/${name}`.toLowerCase()));
  }
}

function upgradesOf(project: Project, { npmName, mavenArtifacts }: Library, version: string): Upgrade[] {
  const usesNpm = npmName !== undefined && npmUses(project, npmName).length > 0;
  // Artifacts that share a property move together, in one pull request.
  const byPlace = new Map(
    mavenUses(project, mavenArtifacts).map(({ dependency: { groupId, artifactId, declaredVersion } }) => [
      declaredVersion.includes("${") ? declaredVersion : `${groupId}:${artifactId}`,
      { groupId, artifactId, version },
    ]),
  );
  const maven = { group: "rug", artifact: "java", name: "UpgradeMavenDependency" };
  return [
    ...(usesNpm ? [{ name: "UpgradeNpmDependency", parameters: { name: npmName, version } }] : []),
    ...[...byPlace.values()].map((parameters) => ({ name: maven, parameters })),
  ];
}

export const upgradeDependents = new UpgradeDependents();
