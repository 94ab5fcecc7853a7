import { JavaProjectNode, PROJECT_NAMES } from "../java/java-project-node.ts";
import { JavaTypeNode } from "../java/java-type-node.ts";
import { qualify } from "../java/names.ts";
import { member } from "../members.ts";
import type { NodeType } from "../node-type.ts";
import { ProjectNode } from "../project/project-node.ts";
import { type Application, findApplications, moduleFolderOf } from "./applications.ts";

const NAMES = ["SpringBootProject", "spring.bootProject"] as const;

class SpringBootProjectNode extends JavaProjectNode {
  override readonly tags: readonly string[] = [...NAMES, ...PROJECT_NAMES, "Project"];
  readonly #application: JavaTypeNode;

  constructor(project: ProjectNode, { file, declaration }: Application) {
    super(project);
    this.#application = new JavaTypeNode(file, declaration, this);
  }

  @member()
  applicationClassFQN(): string {
    return qualify(this.#application.pkg, this.#application.name);
  }

  @member()
  applicationClassPackage(): string {
    return this.#application.pkg;
  }

  @member()
  applicationClassSimpleName(): string {
    return this.#application.name;
  }

  @member()
  applicationClassPath(): string {
    return this.#application.file.path;
  }

  @member()
  moduleFolder(): string {
    return moduleFolderOf(this.#application.file);
  }

  @member("text", "text")
  annotateBootApplication(pkg: string, annotation: string): void {
    this.#application.addAnnotation(pkg, annotation);
  }

  override isSpringBoot(): boolean {
    return true;
  }

  protected override buildFolder(): string {
    return this.moduleFolder();
  }
}

export const springBootProjectType: NodeType = {
  names: NAMES,
  resolve: (from) =>
    from instanceof ProjectNode
      ? findApplications(from.projectFiles).map((application) => new SpringBootProjectNode(from, application))
      : [],
};
