import type { Application } from "./Application";

const LEADING_COMMENT = /^\s*(\/\*[\s\S]*?\*\/\s*|(?:\/\/.*\n)+\s*)(?=package\s)/;
const FIRST_MEMBER = /\{[ \t]*\n+([ \t]+)(?:public|private|static|@)/;

/** Writes Java files that look like the application class: with its licence header and its indentation. */
export class JavaWriter {
  private readonly header: string;
  private readonly indent: string;

  constructor(
    private readonly application: Application,
    private readonly pkg: string,
    private readonly values: object,
  ) {
    const path = application.mainClass().applicationClassPath();
    const { content } = application.project.findFile(path);
    const comment = LEADING_COMMENT.exec(content)?.[1] ?? "";
    this.header = /copyright|licen[cs]e/i.test(comment) ? comment : "";
    this.indent = FIRST_MEMBER.exec(content.replace(/^[ \t]+$/gm, ""))?.[1] ?? "\t";
    if (!path.startsWith(`${application.path("src/main/java")}/`)) {
      application.project.decline(
        "The sources are not in `src/main/java`, so it is not clear where tests go.",
      );
    }
  }

  /** Templates are indented with tabs. */
  write(sourceSet: "main" | "test", className: string, template: string): void {
    const { project } = this.application;
    const path = this.application.path(
      `src/${sourceSet}/java/${this.pkg.replaceAll(".", "/")}/${className}.java`,
    );
    project.merge(template, path, this.values);
    const file = project.findFile(path);
    file.setContent(this.header + file.content.replaceAll("\t", this.indent));
  }
}
