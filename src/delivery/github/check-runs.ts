import { inRepository, type RepositoryAccess } from "./repository.ts";

/** Branch rules can require a check by its name, so it must not change. */
const CHECK_NAME = "Rug test report";

export interface CheckRun {
  /** The test report's, by default. */
  name?: string;
  conclusion: "success" | "neutral" | "failure";
  title: string;
  summary: string;
}

export async function hasCheckRun(
  { github, repository }: RepositoryAccess,
  commit: string,
): Promise<boolean> {
  const { data } = await github.rest.checks.listForRef({
    ...inRepository(repository),
    ref: commit,
    check_name: CHECK_NAME,
  });
  return data.total_count > 0;
}

export async function postCheckRun(
  { github, repository }: RepositoryAccess,
  commit: string,
  { name = CHECK_NAME, conclusion, ...output }: CheckRun,
): Promise<void> {
  await github.rest.checks.create({
    ...inRepository(repository),
    name,
    head_sha: commit,
    status: "completed",
    conclusion,
    output,
  });
}
