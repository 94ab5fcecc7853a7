const REVIEWER = `import { Parameter, Reviewer } from "@atomist/rug/operations/Decorators";
import { ReviewComment, ReviewResult, Severity } from "@atomist/rug/operations/RugOperation";

@Reviewer("FindTodos", "finds TODO comments")
export class FindTodos {
  @Parameter({ description: "Not used", pattern: "^[a-z0-9]*$", required: false })
  password = "";

  review(project) {
    if (project.fileExists("skip.txt")) project.decline("It is skipped");
    if (project.fileExists("crash.txt")) throw new Error("Crashed with " + this.password);
    const result = ReviewResult.empty();
    for (const { path, content } of project.files.filter((file) => file.path.endsWith(".txt"))) {
      content.split("\\n").forEach((text, index) => {
        const severity = text.endsWith("!") ? Severity.Major : Severity.Polish;
        const comment = new ReviewComment(text + this.password, severity, path, index + 1);
        if (text.startsWith("TODO")) result.add(comment.fixWith("RemoveTodos", { path, note: this.password }));
      });
    }
    return result;
  }
}
`;

const EDITOR = `import { Editor, Parameter } from "@atomist/rug/operations/Decorators";

@Editor("RemoveTodos", "removes TODO comments")
export class RemoveTodos {
  @Parameter({ description: "The file", pattern: "@any" })
  path: string;

  @Parameter({ description: "Not used", pattern: "@any", required: false })
  note = "";

  edit(project) {
    project.findFile(this.path).regexpReplace("TODO.*\\n", "");
  }
}
`;

/** The reviewer `FindTodos`, whose findings name `RemoveTodos` for their file. One that ends in "!" is major. */
export const TODO_ARCHIVE = {
  ".atomist/manifest.yml": "group: acme\nartifact: todos\nversion: 1.0.0\n",
  ".atomist/reviewers/FindTodos.ts": REVIEWER,
  ".atomist/editors/RemoveTodos.ts": EDITOR,
};
