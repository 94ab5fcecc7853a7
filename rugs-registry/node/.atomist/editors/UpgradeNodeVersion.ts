import type { Project } from "@atomist/rug/model/Core";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { placesIn } from "./node-version/Places";
import { Target } from "./node-version/Target";
import { Upgrade } from "./node-version/Upgrade";

@Editor("UpgradeNodeVersion", "Move engines, version files, Dockerfiles and workflows to a newer Node.js")
@Tags("node", "javascript", "upgrade", "docker", "github-actions")
export class UpgradeNodeVersion implements EditProject {
  @Parameter({
    displayName: "Version",
    description:
      "The oldest Node.js that the project is to run on. Give a full version to keep exact pins exact",
    pattern: "^v?[1-9]\\d*(\\.\\d+){0,2}$",
    validInput: "a version such as 24 or 24.11.0",
  })
  version!: string;

  edit(project: Project): void {
    const upgrade = new Upgrade(project, new Target(this.version.replace("v", "")));
    for (const { file, upgradeFile } of placesIn(project)) upgradeFile(upgrade, file);
    upgrade.describe();
  }
}

export const upgradeNodeVersion = new UpgradeNodeVersion();
