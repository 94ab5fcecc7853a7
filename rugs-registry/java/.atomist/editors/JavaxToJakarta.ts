import type { File, Project } from "@atomist/rug/model/Core";
import { Editor, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { swapApis } from "./jakarta/Dependencies";
import { declineOldFrameworks, declineUnknownBoot, importsBoot } from "./jakarta/Frameworks";
import { MOVED_PREFIX, RENAMES } from "./jakarta/Packages";
import { buildsOf, javaProject } from "./java/Projects";

/** Other languages on the JVM, and the files in which classes and settings are named. */
const OTHER_SOURCE =
  /(^|\/)src\/.*(\.(kt|groovy|scala|jspx?|tag|properties|ya?ml|(?<!\/pom\.)xml)$|\/META-INF\/services\/)/;
const STRING_START = '("\\{?)';

@Editor("JavaxToJakarta", "Move from Java EE's javax packages to Jakarta EE's, and leave the JDK's alone")
@Tags("java", "jakarta", "java-ee", "migration", "spring-boot")
export class JavaxToJakarta implements EditProject {
  edit(project: Project): void {
    const java = javaProject(project);
    const builds = [...buildsOf(project, "EveryPom"), ...buildsOf(project, "GradleBuild")];
    for (const build of builds) declineOldFrameworks(project, build);
    declineUnknownBoot(project, builds);

    const files = project.files.filter((file) => file.isJava || OTHER_SOURCE.test(file.path));
    const mentioning = files.filter((file) => file.contains("javax.") || file.name.startsWith("javax."));
    const before = mentioning.map(stateOf);
    for (const file of mentioning) declineAmbiguousImport(project, file);
    java.renameReferences(RENAMES);
    for (const file of mentioning) renameInText(file);

    const count = mentioning.filter((file, index) => stateOf(file) !== before[index]).length;
    if (count > 0) {
      project.describeChange(
        `Renamed the \`javax\` packages that Jakarta EE 9 moved, in ${count} ${count === 1 ? "file" : "files"}. Those that did not move, such as \`javax.sql\`, are unchanged.`,
      );
      project.describeChange(
        "The server, and each library that uses these APIs, must be a release for Jakarta EE 9 or later.",
      );
    }
    for (const build of builds) swapApis(project, build, importsBoot(build));
  }
}

function stateOf(file: File): string {
  return file.isText ? `${file.path}\n${file.content}` : file.path;
}

function declineAmbiguousImport(project: Project, file: File): void {
  const usesMoved = "@(Generated|ManagedBean|PostConstruct|PreDestroy|Priority|Resources?)\\b";
  if (file.containsMatch("(?m)^import\\s+javax\\.annotation\\.\\*") && file.containsMatch(usesMoved)) {
    project.decline(
      `\`${file.path}\` imports \`javax.annotation.*\`, only a part of which has moved. Import its annotations by name, then ask again.`,
    );
  }
}

/** The names that no compiler checks: settings, message keys, request attributes and service lists. */
function renameInText(file: File): void {
  if (!file.isText) return;
  if (file.isJava) file.regexpReplace(STRING_START + MOVED_PREFIX, "$1jakarta");
  else file.regexpReplace(MOVED_PREFIX, "jakarta");
  const name = file.name.replace(new RegExp(MOVED_PREFIX), "jakarta");
  if (name !== file.name) file.setName(name);
}

export const javaxToJakarta = new JavaxToJakarta();
