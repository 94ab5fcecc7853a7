// Commits, and the pushes, branches, tags and releases that point at them.
import type { FieldsOf, GraphNode } from "../../engine/handlers/graph/graph-node.ts";
import { buildsOf, statusesOf } from "./builds.ts";
import { issueNumbered, pullRequestsAt } from "./discussions.ts";
import { path } from "./github-reader.ts";
import { deferred, node, type Place } from "./graph.ts";
import * as shapes from "./shapes.ts";
import { gitHubIdNode, repoNode } from "./team.ts";

type Commit = shapes.Data<typeof shapes.commit>;

const NO_COMMIT = /^0+$/;
const CLOSING_WORDS = /\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?):? +#(\d{1,9})\b/gi;

function commitWith(place: Place, sha: string, details: FieldsOf<"Commit">): GraphNode {
  const fields: FieldsOf<"Commit"> = {
    sha,
    repo: repoNode(place),
    builds: () => buildsOf(place, sha),
    statuses: () => statusesOf(place, sha),
    pullRequests: () => pullRequestsAt(place, place.api + path`/commits/${sha}/pulls`),
    tags: async () => {
      const tags = await place.github.all(shapes.namedRef, `${place.api}/tags`);
      return tags
        .filter(({ commit }) => commit.sha === sha)
        .map(({ name }) => tagNode(place, name, { commit: commitAt(place, sha) }));
    },
    ...details,
  };
  return node("Commit", `${place.key} ${sha}`, fields, place.web + path`/commit/${sha}`);
}

export function commitNode(
  place: Place,
  { sha, commit, author, committer }: Commit,
  more: FieldsOf<"Commit"> = {},
): GraphNode {
  const message = commit.message ?? "";
  return commitWith(place, sha, {
    message,
    timestamp: commit.committer?.date,
    author: gitHubIdNode(place.graph, author),
    committer: gitHubIdNode(place.graph, committer),
    resolves: async () => {
      const issues: GraphNode[] = [];
      for (const number of new Set(
        [...message.matchAll(CLOSING_WORDS)].map(([, digits]) => Number(digits)),
      )) {
        const issue = await issueNumbered(place, number);
        if (issue) issues.push(issue);
      }
      return issues;
    },
    ...more,
  });
}

function fetchCommit(place: Place, ref: string): Promise<Commit | undefined> {
  return place.github.one(shapes.commit, place.api + path`/commits/${ref}`);
}

async function commitNamed(place: Place, ref: string): Promise<GraphNode | undefined> {
  const data = await fetchCommit(place, ref);
  return data && commitNode(place, data);
}

/** A commit of which only the id is known so far. */
export function commitAt(place: Place, sha: string): GraphNode {
  const details = deferred<"Commit">(["message", "timestamp", "author", "committer", "resolves"], () =>
    commitNamed(place, sha),
  );
  return commitWith(place, sha, details);
}

/** The push, and then each commit that is new to the repository. Tags and deletions have events of their own. */
export function pushEvents(place: Place, data: shapes.Data<typeof shapes.push>): GraphNode[] {
  const branch = /^refs\/heads\/(.+)/s.exec(data.ref)?.[1];
  if (!branch || NO_COMMIT.test(data.after)) return [];
  const pushed = ({ id, message, timestamp, author, committer }: shapes.PushedCommit): GraphNode => {
    const commit = { message, committer: { date: timestamp } };
    const [by, committedBy] = [author, committer].map((who) => ({ login: who?.username, name: who?.name }));
    return commitNode(
      place,
      { sha: id, commit, author: by, committer: committedBy },
      { pushes: () => [push] },
    );
  };
  const commits = data.commits.map(pushed);
  const after = data.head_commit?.id === data.after ? pushed(data.head_commit) : commitAt(place, data.after);
  /** A new branch starts where its first commit's parent is. */
  const branchPoint = async (): Promise<GraphNode | undefined> => {
    const [first] = data.commits;
    const found = first && (await fetchCommit(place, first.id));
    if (!found) return after;
    const parent = found.parents?.[0];
    return parent && commitAt(place, parent.sha);
  };
  const before = NO_COMMIT.test(data.before) ? branchPoint : commitAt(place, data.before);
  const push = pushNode(
    place,
    branch,
    data.after,
    { timestamp: data.head_commit?.timestamp, before, after, commits },
    data.compare,
  );
  return [push, ...commits.filter((_, index) => data.commits[index]?.distinct !== false)];
}

export function pushNode(
  place: Place,
  branch: string,
  sha: string,
  details: FieldsOf<"Push">,
  url?: string | null,
): GraphNode {
  const fields = {
    branch,
    repo: repoNode(place),
    after: commitAt(place, sha),
    builds: () => buildsOf(place, sha),
    ...details,
  };
  return node("Push", `${place.key} ${branch} ${sha}`, fields, url);
}

export function branchNode(
  place: Place,
  name: string,
  { sha, deleted = false }: { sha?: string; deleted?: boolean },
): GraphNode {
  const tip = sha ? commitAt(place, sha) : () => commitNamed(place, `heads/${name}`);
  const head = `${place.repository.owner}:${name}`;
  return node(
    "Branch",
    `${place.key} ${name}`,
    {
      id: name,
      name,
      deleted,
      repo: repoNode(place),
      commit: deleted ? undefined : tip,
      pullRequests: () => pullRequestsAt(place, place.api + path`/pulls?state=all&head=${head}`),
    },
    place.web + path`/tree/${name}`,
  );
}

export function tagNode(place: Place, name: string, more: FieldsOf<"Tag"> = {}): GraphNode {
  return node(
    "Tag",
    `${place.key} ${name}`,
    {
      id: name,
      name,
      ref: `refs/tags/${name}`,
      repo: repoNode(place),
      commit: () => commitNamed(place, `tags/${name}`),
      release: async () => {
        const data = await place.github.one(shapes.release, place.api + path`/releases/tags/${name}`);
        return data && releaseNode(place, data);
      },
      ...more,
    },
    place.web + path`/releases/tag/${name}`,
  );
}

export function releaseNode(
  place: Place,
  data: shapes.Data<typeof shapes.release>,
  action?: string,
): GraphNode {
  const release: GraphNode = node(
    "Release",
    data.id,
    {
      id: data.id,
      action,
      name: data.name || data.tag_name,
      body: data.body ?? "",
      timestamp: data.published_at ?? data.created_at,
      repo: repoNode(place),
      tag: tagNode(place, data.tag_name, { release: () => release }),
    },
    data.html_url,
  );
  return release;
}
