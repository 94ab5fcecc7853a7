import type { File, Project } from "@atomist/rug/model/Core";
import { Parameter, Reviewer, Tags } from "@atomist/rug/operations/Decorators";
import type { ReviewProject } from "@atomist/rug/operations/ProjectReviewer";
import { ReviewComment, ReviewResult, Severity } from "@atomist/rug/operations/RugOperation";
import { placesIn } from "../editors/node-version/Places";
import { Target } from "../editors/node-version/Target";
import { Upgrade } from "../editors/node-version/Upgrade";

/** The long-term releases, by the last day of their support. */
const END_OF_LIFE = { 20: "2026-04-30", 22: "2027-04-30", 24: "2028-04-30", 26: "2029-04-30" };

@Reviewer("FindOldNodeVersions", "Find where a project names a Node.js that is past its end of life")
@Tags("node", "javascript", "security", "docker", "github-actions")
export class FindOldNodeVersions implements ReviewProject {
  @Parameter({
    displayName: "Oldest version",
    description: "The oldest major version to accept. By default, the oldest that is supported today",
    pattern: "^[1-9]\\d*$",
    validInput: "a major version such as 24",
    required: false,
  })
  oldest?: string;

  /** Tries the upgrade on a copy of each file, so that the fix is sure to mend what is reported. */
  review(project: Project): ReviewResult {
    const version = this.oldest || oldestSupported();
    const why = this.oldest ? `older than ${version}` : "past its end of life";
    const scratch = project.context.emptyProject();
    const upgrade = new Upgrade(scratch, new Target(version));
    const comments = placesIn(project).flatMap(({ file, upgradeFile }) => {
      const { path, content, name } = file;
      scratch.addFile(path, content);
      const copy = scratch.findFile(path) as File;
      upgradeFile(upgrade, copy);
      // `engines` only admits an old version, where the other places run one.
      const [severity, verb] =
        name === "package.json" ? [Severity.Polish, "admits"] : [Severity.Major, "uses"];
      const message = `This ${verb} a Node.js that is ${why}. Move to ${version} or later.`;
      return lostLines(content, copy.content).map((line) =>
        new ReviewComment(message, severity, path, line).fixWith("UpgradeNodeVersion", { version }),
      );
    });
    return new ReviewResult("Old versions of Node.js", comments);
  }
}

function oldestSupported(): string {
  const today = new Date().toISOString().slice(0, 10);
  const releases = Object.entries(END_OF_LIFE);
  return (releases.find(([, lastDay]) => today <= lastDay) ?? releases[releases.length - 1])[0];
}

/** The numbers of the lines that were changed or removed. */
function lostLines(before: string, after: string): number[] {
  const kept = new Set(after.split("\n"));
  return before.split("\n").flatMap((line, index) => (kept.has(line) ? [] : index + 1));
}

export const findOldNodeVersions = new FindOldNodeVersions();
