// Issues and pull requests, with their comments, reviews and labels.
import type { FieldsOf, GraphNode } from "../../engine/handlers/graph/graph-node.ts";
import { buildsOf } from "./builds.ts";
import { branchNode, commitAt, commitNode } from "./code.ts";
import { path } from "./github-reader.ts";
import { node, type Place } from "./graph.ts";
import * as shapes from "./shapes.ts";
import { gitHubIdNode, repoNode } from "./team.ts";

type Issue = shapes.Data<typeof shapes.issue>;
type PullRequest = shapes.Data<typeof shapes.pullRequest>;

export function labelNode(place: Place, { id, name }: shapes.Data<typeof shapes.label>): GraphNode {
  return node("Label", `${place.key} ${name}`, { id, name });
}

function sharedFields(place: Place, data: Issue | PullRequest): FieldsOf<"Issue"> & FieldsOf<"PullRequest"> {
  const { id, number, title, state } = data;
  return {
    ...{ id, number, title, state },
    body: data.body ?? "",
    createdAt: data.created_at,
    updatedAt: data.updated_at,
    closedAt: data.closed_at,
    timestamp: data.updated_at,
    repo: repoNode(place),
    labels: data.labels?.map((label) => labelNode(place, label)),
  };
}

/** `more` is what only an event knows, such as its `action`. */
export function issueNode(place: Place, data: Issue, more: FieldsOf<"Issue"> = {}): GraphNode {
  const { graph, github } = place;
  const api = `${place.api}/issues/${data.number}`;
  const closedBy = async (): Promise<GraphNode | undefined> =>
    gitHubIdNode(graph, data.closed_by ?? (await github.one(shapes.issue, api))?.closed_by);
  const issue: GraphNode = node(
    "Issue",
    api,
    {
      ...sharedFields(place, data),
      openedBy: gitHubIdNode(graph, data.user),
      assignees: data.assignees?.flatMap((user) => gitHubIdNode(graph, user) ?? []),
      closedBy: data.state === "closed" ? closedBy : undefined,
      comments: () => commentsAt(place, `${api}/comments`, { issue }),
      resolvingCommits: async () => {
        const events = await github.all(shapes.issueEvent, `${api}/events`);
        // A commit in another repository can close an issue too, and that one is not ours to read.
        const own = events.filter(
          ({ event, commit_url }) => event === "closed" && commit_url?.includes(`${place.api}/`),
        );
        return own.flatMap(({ commit_id }) => (commit_id ? commitAt(place, commit_id) : []));
      },
      ...more,
    },
    data.html_url,
  );
  return issue;
}

export async function issueNumbered(place: Place, number: number): Promise<GraphNode | undefined> {
  const data = await place.github.one(shapes.issue, `${place.api}/issues/${number}`);
  return data && !data.pull_request ? issueNode(place, data) : undefined;
}

export function pullRequestNode(
  place: Place,
  data: PullRequest,
  more: FieldsOf<"PullRequest"> = {},
): GraphNode {
  const { graph, github } = place;
  const { head, base, number } = data;
  const api = `${place.api}/pulls/${number}`;
  const merger = async (): Promise<GraphNode | undefined> =>
    gitHubIdNode(graph, data.merged_by ?? (await github.one(shapes.pullRequest, api))?.merged_by);
  const pullRequest: GraphNode = node(
    "PullRequest",
    api,
    {
      ...sharedFields(place, data),
      merged: Boolean(data.merged_at),
      mergedAt: data.merged_at,
      branchName: head.ref,
      baseBranchName: base.ref,
      author: gitHubIdNode(graph, data.user),
      merger: data.merged_at ? merger : undefined,
      head: commitAt(place, head.sha),
      base: commitAt(place, base.sha),
      mergeBase: async () => {
        const compared = await github.one(
          shapes.comparison,
          place.api + path`/compare/${base.sha}...${head.sha}?per_page=1`,
        );
        return compared && commitAt(place, compared.merge_base_commit.sha);
      },
      // A fork's branch is not this repository's branch of the same name.
      branch: head.repo?.id === base.repo?.id ? branchNode(place, head.ref, head) : undefined,
      builds: () => buildsOf(place, head.sha),
      commits: async () =>
        (await github.all(shapes.commit, `${api}/commits`)).map((commit) => commitNode(place, commit)),
      reviews: async () =>
        (await github.all(shapes.review, `${api}/reviews`)).map((review) =>
          reviewNode(place, review, pullRequest),
        ),
      comments: async () => [
        ...(await commentsAt(place, `${place.api}/issues/${number}/comments`, { pullRequest })),
        ...(await commentsAt(place, `${api}/comments`, { pullRequest })),
      ],
      ...more,
    },
    data.html_url,
  );
  return pullRequest;
}

export async function pullRequestNumbered(place: Place, number: number): Promise<GraphNode | undefined> {
  const data = await place.github.one(shapes.pullRequest, `${place.api}/pulls/${number}`);
  return data && pullRequestNode(place, data);
}

export async function pullRequestsAt(place: Place, url: string): Promise<GraphNode[]> {
  return (await place.github.all(shapes.pullRequest, url)).map((data) => pullRequestNode(place, data));
}

export function commentNode(
  place: Place,
  data: shapes.Data<typeof shapes.comment>,
  more: FieldsOf<"Comment">,
): GraphNode {
  const { id, body, html_url: url } = data;
  const by = gitHubIdNode(place.graph, data.user);
  // Comments on lines are numbered apart from the others, so the id alone is no key.
  return node(
    "Comment",
    `${id} ${url}`,
    { id, body: body ?? "", timestamp: data.updated_at, by, ...more },
    url,
  );
}

async function commentsAt(place: Place, url: string, on: FieldsOf<"Comment">): Promise<GraphNode[]> {
  return (await place.github.all(shapes.comment, url)).map((comment) => commentNode(place, comment, on));
}

export function reviewNode(
  place: Place,
  data: shapes.Data<typeof shapes.review>,
  pullRequest: GraphNode,
  action?: string,
): GraphNode {
  return node(
    "Review",
    data.id,
    {
      id: data.id,
      action,
      body: data.body ?? "",
      // Lower case in webhooks, upper case in the API.
      state: data.state?.toLowerCase(),
      submittedAt: data.submitted_at,
      by: gitHubIdNode(place.graph, data.user),
      commit: data.commit_id ? commitAt(place, data.commit_id) : undefined,
      pullRequest,
    },
    data.html_url,
  );
}
