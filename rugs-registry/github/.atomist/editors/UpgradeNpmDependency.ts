import type { Project } from "@atomist/rug/model/Core";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { describeLockfiles, npmUses } from "../lib/Libraries";
import { compareVersions } from "../lib/Versions";

const SIMPLE_RANGE = /^(\^|~|>=|=)?(\d+(?:\.\d+){0,2})(-[\w.-]+)?$/;

@Editor("UpgradeNpmDependency", "Upgrade a package in every package.json that asks for it")
@Tags("node", "npm", "dependencies", "upgrade")
export class UpgradeNpmDependency implements EditProject {
  @Parameter({
    description: "The package's name",
    pattern: "^(@[\\w.-]+/)?[\\w.-]+$",
    validInput: "a name, such as @acme/money",
  })
  name!: string;

  @Parameter({
    description: "The version to move to",
    pattern: "^\\d+\\.\\d+\\.\\d+$",
    validInput: "a version, such as 2.1.0",
  })
  version!: string;

  edit(project: Project): void {
    const uses = npmUses(project, this.name).map((use) => ({
      ...use,
      range: String(use.manifest.get(use.key)),
    }));
    if (uses.length === 0) project.decline(`No package.json asks for \`${this.name}\`.`);
    const simple = uses.filter(({ range }) => SIMPLE_RANGE.test(range));
    if (simple.length === 0) {
      project.decline(`\`${this.name}\` is at \`${uses[0].range}\`, which is no single version to move.`);
    }
    const outdated = simple.filter(({ range }) => this.isBehind(range));
    for (const { manifest, key, range } of outdated) {
      const next = range.replace(SIMPLE_RANGE, (_, sign = "") => sign + this.version);
      manifest.set(key, next);
      project.describeChange(`Upgraded \`${this.name}\` from ${range} to ${next}, in \`${manifest.path}\`.`);
    }
    describeLockfiles(project, outdated);
  }

  private isBehind(range: string): boolean {
    const [, , numbers, preview] = SIMPLE_RANGE.exec(range) as RegExpExecArray;
    const order = compareVersions(numbers, this.version);
    return order < 0 || (order === 0 && preview !== undefined);
  }
}

export const upgradeNpmDependency = new UpgradeNpmDependency();
