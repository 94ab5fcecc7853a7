import { RugError } from "../../../engine/errors.ts";
import { type GitHubContext, githubFunction } from "./define.ts";
import { number, optionalText } from "./parameters.ts";

interface Found {
  number: number;
  title: string;
  state: string;
  repository_url: string;
  html_url: string;
  updated_at: string;
  assignee?: object | null;
}

const DAY = 24 * 3_600_000;
const LARGEST_PAGE = 100;

export const SEARCH_FUNCTIONS = [
  githubFunction({
    name: "search-github-issues",
    parameters: { q: optionalText, page: number.default(1), perPage: number.default(30) },
    needs: "read",
    async run({ q, page, perPage }, context) {
      const { owner, repo } = context.repo;
      // GitHub refuses an App's search that does not say which of the two it wants.
      const kind = /\b(is|type):(issue|pr|pull-request)\b/.test(q) ? "" : "is:issue ";
      const found = await search(context, `repo:${owner}/${repo} ${kind}${q}`, page, perPage);
      // A query can name further repositories.
      return found
        .map(listed)
        .filter((issue) => issue.repo.toLowerCase() === `${owner}/${repo}`.toLowerCase());
    },
  }),

  githubFunction({
    name: "list-github-user-issues",
    parameters: { days: number.default(1) },
    needs: "read",
    needsUser: true,
    async run({ days }, context) {
      const since = new Date(Math.max(context.options.clock.now() - days * DAY, 0))
        .toISOString()
        .slice(0, 19);
      const found = await search(context, `is:issue assignee:@me updated:>=${since}Z`, 1, LARGEST_PAGE);
      const issues = found.map(listed);
      const reachable = new Set<string>();
      for (const name of new Set(issues.map(({ repo }) => repo))) {
        if (await mayRead(name, context)) reachable.add(name);
      }
      return issues.filter(({ repo }) => reachable.has(repo));
    },
  }),
];

async function search({ github }: GitHubContext, q: string, page: number, perPage: number): Promise<Found[]> {
  const per_page = Math.min(perPage, LARGEST_PAGE);
  const { data } = await github.request("GET /search/issues", {
    q: q.trim(),
    sort: "updated",
    page,
    per_page,
  });
  return data.items;
}

function listed(issue: Found): { repo: string; [field: string]: unknown } {
  return {
    number: issue.number,
    title: issue.title,
    state: issue.state,
    repo: issue.repository_url.split("/").slice(-2).join("/"),
    url: issue.html_url.split("/").slice(0, -2).join("/"),
    issueUrl: issue.html_url,
    ts: Math.floor(Date.parse(issue.updated_at) / 1000),
    assignee: issue.assignee ?? undefined,
    commits: [],
  };
}

async function mayRead(fullName: string, { call }: GitHubContext): Promise<boolean> {
  const [owner = "", name = ""] = fullName.split("/");
  try {
    await call.accessTo({ owner, name }, "read");
    return true;
  } catch (error) {
    if (error instanceof RugError) return false;
    throw error;
  }
}
