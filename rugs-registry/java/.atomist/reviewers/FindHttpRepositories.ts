import type { Project } from "@atomist/rug/model/Core";
import { Precondition, Reviewer, Tags } from "@atomist/rug/operations/Decorators";
import type { ReviewProject } from "@atomist/rug/operations/ProjectReviewer";
import { ReviewComment, ReviewResult, Severity } from "@atomist/rug/operations/RugOperation";
import { httpRepositories, withoutLogin } from "../editors/java/HttpRepositories";
import { buildsOf } from "../editors/java/Projects";

@Reviewer("FindHttpRepositories", "Find Maven repositories that are reached over plain HTTP")
@Tags("java", "maven", "security")
@Precondition("a pom.xml", (project) => buildsOf(project, "EveryPom").length > 0)
export class FindHttpRepositories implements ReviewProject {
  review(project: Project): ReviewResult {
    const comments = httpRepositories(project).map(({ path, text, url, secureUrl }) => {
      const { lineNumberFrom1: line, columnNumberFrom1: column } = text.formatInfo.start;
      const message = `${withoutLogin(url)} is plain HTTP, so anyone on the way can swap its artifacts. Use HTTPS.`;
      const comment = new ReviewComment(message, Severity.Major, path, line, column);
      return secureUrl ? comment.fixWith("UseHttpsRepositories") : comment;
    });
    return new ReviewResult("Repositories over HTTP", comments);
  }
}

export const findHttpRepositories = new FindHttpRepositories();
