// Statuses, and builds: workflow runs and other providers' check suites.
import type { GraphNode } from "../../engine/handlers/graph/graph-node.ts";
import { commitAt, pushNode } from "./code.ts";
import { pullRequestNumbered } from "./discussions.ts";
import { path } from "./github-reader.ts";
import { node, type Place } from "./graph.ts";
import * as shapes from "./shapes.ts";
import { repoNode } from "./team.ts";

type Build = shapes.Data<typeof shapes.build>;

const ACTIONS = "github-actions";

/** Any other conclusion, such as a timeout, is `broken`. */
const STATUS_BY_CONCLUSION = new Map([
  ["success", "passed"],
  ["neutral", "passed"],
  ["failure", "failed"],
  ["cancelled", "canceled"],
  ["skipped", "canceled"],
  ["stale", "canceled"],
]);

export function statusNode(
  place: Place,
  data: shapes.Data<typeof shapes.status>,
  commit: GraphNode,
): GraphNode {
  const { state, context, description, target_url: targetUrl } = data;
  return node(
    "Status",
    `${place.key} ${data.id}`,
    { state, context, description, targetUrl, commit },
    targetUrl,
  );
}

/** The latest of each context. */
export async function statusesOf(place: Place, sha: string): Promise<GraphNode[]> {
  const statuses = await place.github.all(
    shapes.status,
    place.api + path`/commits/${sha}/status`,
    "statuses",
  );
  return statuses.map((status) => statusNode(place, status, commitAt(place, sha)));
}

/**
 * GitHub opens a suite for every App on every push, and most never run. Those of Actions repeat its workflow
 * runs, and our own holds only a test report.
 */
export function isBuildSuite({ graph }: Place, { app, status }: Build): boolean {
  return status !== "queued" && app?.slug !== ACTIONS && app?.id !== String(graph.options.appId);
}

export function buildNode(place: Place, data: Build): GraphNode {
  const { id, app, conclusion, head_sha: sha, head_branch: branch } = data;
  const number = data.pull_requests?.[0]?.number;
  const provider = app ? (app.slug ?? app.name) : ACTIONS;
  const trigger = data.event ?? (number ? "pull_request" : "push");
  const buildUrl = data.html_url ?? place.web + path`/commit/${sha}/checks`;
  const before = data.before && /[^0]/.test(data.before) ? commitAt(place, data.before) : undefined;
  return node(
    "Build",
    `${provider} ${id}`,
    {
      ...{ id, provider, trigger, buildUrl },
      name: data.name ?? app?.name,
      status: conclusion ? (STATUS_BY_CONCLUSION.get(conclusion) ?? "broken") : "started",
      startedAt: data.created_at,
      finishedAt: conclusion ? data.updated_at : undefined,
      timestamp: data.updated_at,
      pullRequestNumber: number,
      repo: repoNode(place),
      commit: commitAt(place, sha),
      push: trigger === "push" && branch ? pushNode(place, branch, sha, { before }) : undefined,
      pullRequest: number ? () => pullRequestNumbered(place, number) : undefined,
    },
    buildUrl,
  );
}

export async function buildsOf(place: Place, sha: string): Promise<GraphNode[]> {
  const [runs, suites] = await Promise.all([
    place.github.all(shapes.build, place.api + path`/actions/runs?head_sha=${sha}`, "workflow_runs"),
    place.github.all(shapes.build, place.api + path`/commits/${sha}/check-suites`, "check_suites"),
  ]);
  return [...runs, ...suites.filter((suite) => isBuildSuite(place, suite))].map((data) =>
    buildNode(place, data),
  );
}
