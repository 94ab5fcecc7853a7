import { joinPath } from "../../project/paths.ts";
import { member } from "../members.ts";
import { ProjectNode } from "../project/project-node.ts";
import { packageOf } from "./read/header.ts";
import { renamePackage } from "./refactor/rename-package.ts";
import { renameReferences } from "./refactor/rename-references.ts";
import { javaFiles, readable } from "./sources.ts";

export const PROJECT_NAMES = ["JavaProject", "java.project"] as const;
export const BUILD_FILES = ["pom.xml", "build.gradle", "build.gradle.kts"];

export class JavaProjectNode extends ProjectNode {
  override readonly tags: readonly string[] = [...PROJECT_NAMES, "Project"];

  constructor(project: ProjectNode) {
    super(project.projectFiles, project.runContext);
  }

  @member()
  isMaven(): boolean {
    return this.projectFiles.find(joinPath(this.buildFolder(), "pom.xml")) !== undefined;
  }

  @member()
  isSpring(): boolean {
    return this.#buildMentions("org.springframework") || this.isSpringBoot();
  }

  @member()
  isSpringBoot(): boolean {
    return ["org.springframework.boot", "spring-boot", "spring.boot"].some((text) =>
      this.#buildMentions(text),
    );
  }

  @member()
  javaFileCount(): number {
    return javaFiles(this.projectFiles).length;
  }

  @member()
  packages(): { name: string }[] {
    const names = new Set(readable(javaFiles(this.projectFiles)).map(packageOf));
    return [...names].sort().map((name) => ({ name }));
  }

  @member("text", "text")
  renamePackage(oldPackage: string, newPackage: string): void {
    renamePackage(this.projectFiles, oldPackage, newPackage);
  }

  @member("data")
  renameReferences(renames: unknown): void {
    renameReferences(javaFiles(this.projectFiles), renames);
  }

  protected buildFolder(): string {
    return "";
  }

  #buildMentions(text: string): boolean {
    return BUILD_FILES.some((name) => this.fileContains(joinPath(this.buildFolder(), name), text));
  }
}
