import type { File, Project } from "@atomist/rug/model/Core";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { upgradeDockerfile } from "./node-version/Images";
import {
  upgradeMise,
  upgradePackageJson,
  upgradeToolVersions,
  upgradeVersionFile,
} from "./node-version/Manifests";
import { Target } from "./node-version/Target";
import { Upgrade } from "./node-version/Upgrade";
import { upgradeWorkflow } from "./node-version/Workflows";

const PLACES: [path: RegExp, upgrade: (upgrade: Upgrade, file: File) => void][] = [
  [/(^|\/)package\.json$/, upgradePackageJson],
  [/(^|\/)\.(nvmrc|node-version)$/, upgradeVersionFile],
  [/(^|\/)\.?mise\.toml$/, upgradeMise],
  [/(^|\/)\.tool-versions$/, upgradeToolVersions],
  [/(^|\/)(Dockerfile(\.(?!(md|dockerignore|[jt]s)$)[^/]+)?|[^/]+\.dockerfile)$/, upgradeDockerfile],
  [/^\.github\/workflows\/[^/]+\.ya?ml$|(^|\/)action\.ya?ml$/, upgradeWorkflow],
];

/** Other people's code, and test data that is old on purpose. */
const NOT_OURS = /(^|\/)(node_modules|vendor|_*fixtures?_*|testdata|\.atomist)\//;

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
    const places = project.files.flatMap((file) => {
      const { path } = file;
      const upgradeFile = PLACES.find(([pattern]) => pattern.test(path))?.[1];
      return upgradeFile && !NOT_OURS.test(path) && file.isText ? [{ file, upgradeFile }] : [];
    });
    if (places.length === 0)
      project.decline("It needs a package.json, a version file, a Dockerfile or a workflow.");
    for (const { file, upgradeFile } of places) upgradeFile(upgrade, file);
    upgrade.describe();
  }
}

export const upgradeNodeVersion = new UpgradeNodeVersion();
