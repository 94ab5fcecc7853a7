import type { File, Project } from "@atomist/rug/model/Core";
import { upgradeDockerfile } from "./Images";
import { upgradeMise, upgradePackageJson, upgradeToolVersions, upgradeVersionFile } from "./Manifests";
import type { Upgrade } from "./Upgrade";
import { upgradeWorkflow } from "./Workflows";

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

interface Place {
  file: File;
  upgradeFile(upgrade: Upgrade, file: File): void;
}

/** The files that can name a version of Node.js. Declines a project without any. */
export function placesIn(project: Project): Place[] {
  const places = project.files.flatMap((file) => {
    const { path } = file;
    const upgradeFile = PLACES.find(([pattern]) => pattern.test(path))?.[1];
    return upgradeFile && !NOT_OURS.test(path) && file.isText ? [{ file, upgradeFile }] : [];
  });
  if (places.length === 0)
    project.decline("It needs a package.json, a version file, a Dockerfile or a workflow.");
  return places;
}
