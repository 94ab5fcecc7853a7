// A trial's branch in the service names the library's pull request, so that a build can be traced back.

export interface Trial {
  owner: string;
  repo: string;
  issue: number;
}

export function trialBranch({ owner, repo, issue }: Trial): string {
  return `rug/try/${owner}/${repo}/${issue}`;
}

export function trialOn(branch: string): Trial | undefined {
  const [, owner, repo, issue] = /^rug\/try\/([^/]+)\/([^/]+)\/(\d+)$/.exec(branch) ?? [];
  return issue ? { owner, repo, issue: Number(issue) } : undefined;
}
