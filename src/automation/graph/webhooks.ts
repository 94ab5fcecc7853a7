import { z } from "zod";
import type { GraphNode } from "../../engine/handlers/graph/graph-node.ts";
import { buildNode, isBuildSuite, statusNode } from "./builds.ts";
import type { RepositoryName } from "./chat.ts";
import { branchNode, commitNode, pushEvents, releaseNode, tagNode } from "./code.ts";
import {
  commentNode,
  issueNode,
  labelNode,
  pullRequestNode,
  pullRequestNumbered,
  reviewNode,
} from "./discussions.ts";
import type { Graph, Place } from "./graph.ts";
import * as shapes from "./shapes.ts";
import { gitHubIdNode } from "./team.ts";

interface Webhook {
  /** Keys that its payload has. With `WEBHOOKS` in order, the first whose keys are all there is the one. */
  keys: string[];
  events(place: Place, payload: unknown): GraphNode[];
}

function webhook<Fields extends z.ZodRawShape>(
  fields: Fields,
  events: (place: Place, payload: z.output<z.ZodObject<Fields>>) => GraphNode[],
): Webhook {
  return {
    keys: Object.keys(fields),
    events: (place, payload) => events(place, shapes.read(z.object(fields), payload, "The payload")),
  };
}

const action = z.string();
const { issue, comment, pullRequest: pull_request, build } = shapes;

const WEBHOOKS: Record<string, Webhook> = {
  issue_comment: webhook({ action, issue, comment }, (place, { action, issue, comment }) => {
    const on = issue.pull_request
      ? { pullRequest: () => pullRequestNumbered(place, issue.number) }
      : { issue: issueNode(place, issue) };
    return [commentNode(place, comment, { action, ...on })];
  }),
  issues: webhook({ action, issue, sender: shapes.user }, (place, { action, issue, sender }) => [
    issueNode(place, issue, {
      action,
      ...(action === "closed" && { closedBy: gitHubIdNode(place.graph, sender) }),
    }),
  ]),
  pull_request_review_comment: webhook({ action, pull_request, comment }, (place, { action, ...data }) => [
    commentNode(place, data.comment, { action, pullRequest: pullRequestNode(place, data.pull_request) }),
  ]),
  pull_request_review: webhook({ action, pull_request, review: shapes.review }, (place, data) => [
    reviewNode(place, data.review, pullRequestNode(place, data.pull_request), data.action),
  ]),
  pull_request: webhook({ action, pull_request }, (place, { action, pull_request }) => [
    pullRequestNode(place, pull_request, { action }),
  ]),
  label: webhook({ action, label: shapes.label }, (place, { action, label }) =>
    action === "deleted" ? [] : [labelNode(place, label)],
  ),
  push: {
    keys: ["ref", "commits"],
    events: (place, payload) => pushEvents(place, shapes.read(shapes.push, payload, "The payload")),
  },
  create: webhook(
    { ...shapes.changedRef.shape, master_branch: z.unknown().optional() },
    (place, { ref, ref_type }) => [ref_type === "tag" ? tagNode(place, ref) : branchNode(place, ref, {})],
  ),
  delete: webhook(shapes.changedRef.shape, (place, { ref, ref_type }) =>
    ref_type === "branch" ? [branchNode(place, ref, { deleted: true })] : [],
  ),
  release: webhook({ action, release: shapes.release }, (place, { action, release }) => [
    releaseNode(place, release, action),
  ]),
  status: webhook({ ...shapes.status.shape, commit: shapes.commit }, (place, status) => [
    statusNode(place, status, commitNode(place, status.commit)),
  ]),
  // A suite's other actions ask us to run checks, and say nothing of a build.
  check_suite: webhook({ action, check_suite: build }, (place, { action, check_suite: suite }) =>
    action === "completed" && isBuildSuite(place, suite) ? [buildNode(place, suite)] : [],
  ),
  // `requested` has already said that it started.
  workflow_run: webhook({ action, workflow_run: build }, (place, { action, workflow_run: run }) =>
    action === "in_progress" ? [] : [buildNode(place, run)],
  ),
};

/** What the App must subscribe to. */
export const WEBHOOK_EVENTS: readonly string[] = Object.keys(WEBHOOKS);

/** The nodes that handlers may fire on: none, one, or a push and its commits. This makes no request. */
export function eventsIn(graph: Graph, event: string, payload: unknown): GraphNode[] {
  return WEBHOOK_EVENTS.includes(event) ? (WEBHOOKS[event] as Webhook).events(graph.home, payload) : [];
}

export function repositoryIn(payload: unknown): RepositoryName {
  const { repository } = shapes.read(z.object({ repository: shapes.repository }), payload, "The payload");
  const { owner, name, default_branch: defaultBranch } = repository;
  return { owner: owner.login ?? owner.name ?? "", name, defaultBranch: defaultBranch ?? undefined };
}

/** For a saved payload, which lacks the header that names its event. */
export function guessEvent(payload: object): string | undefined {
  return Object.entries(WEBHOOKS).find(([, { keys }]) => keys.every((key) => key in payload))?.[0];
}
