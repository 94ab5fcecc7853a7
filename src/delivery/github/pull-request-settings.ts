import { messageOf } from "../../engine/errors.ts";
import type { RepositoryConfig } from "../config/schema.ts";
import { isRefusal } from "./client.ts";
import { inRepository, type RepositoryAccess } from "./repository.ts";

/** Adds the configured labels and reviewers. Returns a sentence for each that GitHub refused. */
export async function applySettings(
  { github, repository }: RepositoryAccess,
  number: number,
  { labels = [], reviewers = [] }: RepositoryConfig,
  author?: string,
): Promise<string[]> {
  const names = reviewers.map((name) => name.replace(/^@/, ""));
  // GitHub refuses the whole list if it names the pull request's author.
  const people = names.filter((name) => !name.includes("/") && name.toLowerCase() !== author?.toLowerCase());
  const teams = names.flatMap((name) => name.split("/").slice(1));
  const where = inRepository(repository);
  const refusals: string[] = [];
  const attempt = (what: string, request: Promise<unknown>): Promise<unknown> =>
    request.catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
      refusals.push(`GitHub refused the ${what} in .github/rug.yml: ${messageOf(error)}`);
    });
  if (labels.length > 0)
    await attempt("labels", github.rest.issues.addLabels({ ...where, issue_number: number, labels }));
  if (people.length + teams.length > 0) {
    const request = { ...where, pull_number: number, reviewers: people, team_reviewers: teams };
    await attempt("reviewers", github.rest.pulls.requestReviewers(request));
  }
  return refusals;
}
