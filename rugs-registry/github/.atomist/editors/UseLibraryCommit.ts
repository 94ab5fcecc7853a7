import type { Project } from "@atomist/rug/model/Core";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { describeLockfiles, mavenUses, npmUses } from "../lib/Libraries";

/** A snapshot's version is the same after every push, so this is what makes the service build again. */
const RECORD = ".rug-trial";

const OPTIONAL = { pattern: "@any", required: false };

@Editor("UseLibraryCommit", "Build against a commit of a library that is not released yet")
@Tags("npm", "maven", "dependencies")
export class UseLibraryCommit implements EditProject {
  @Parameter({ description: "The commit, as a git URL with #sha", pattern: "^\\S+#[0-9a-f]+$" })
  commit!: string;

  @Parameter({ description: "The library's name on npm", ...OPTIONAL })
  npmName = "";

  @Parameter({ description: "Its groupId:artifactId, or several with commas between them", ...OPTIONAL })
  mavenArtifacts = "";

  @Parameter({ description: "The version under which its build deploys that commit", ...OPTIONAL })
  mavenVersion = "";

  edit(project: Project): void {
    const npm = this.npmName ? npmUses(project, this.npmName) : [];
    const maven = this.mavenVersion ? mavenUses(project, this.mavenArtifacts.split(",")) : [];
    if (npm.length + maven.length === 0)
      project.decline("No package.json or POM gives a version of the library.");
    const record = `${this.commit}\n`;
    if (project.findFile(RECORD)?.content === record) return;

    for (const { manifest, key } of npm) manifest.set(key, `git+${this.commit}`);
    for (const { pom, dependency } of maven) {
      pom.setDependencyVersion(dependency.groupId, dependency.artifactId, this.mavenVersion);
    }
    project.addFile(RECORD, record);
    project.describeChange(`Builds against ${this.commit}. This is a trial: do not merge it.`);
    describeLockfiles(project, npm);
  }
}

export const useLibraryCommit = new UseLibraryCommit();
