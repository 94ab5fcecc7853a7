import type { Project } from "@atomist/rug/model/Core";
import { Editor, Precondition, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { httpRepositories, withoutLogin } from "./java/HttpRepositories";
import { buildsOf } from "./java/Projects";

@Editor("UseHttpsRepositories", "Reach Maven repositories over HTTPS")
@Tags("java", "maven", "security")
@Precondition("a pom.xml", (project) => buildsOf(project, "EveryPom").length > 0)
export class UseHttpsRepositories implements EditProject {
  edit(project: Project): void {
    for (const { path, text, url, secureUrl } of httpRepositories(project)) {
      if (secureUrl === undefined) {
        project.describeChange(
          `Left \`${withoutLogin(url)}\` in \`${path}\`: HTTPS would be on another port. Change it by hand.`,
        );
        continue;
      }
      text.update(text.value().replace(url, () => secureUrl));
      project.describeChange(
        `\`${withoutLogin(url)}\` is now \`${withoutLogin(secureUrl)}\`. Check that it answers there.`,
      );
    }
  }
}

export const useHttpsRepositories = new UseHttpsRepositories();
