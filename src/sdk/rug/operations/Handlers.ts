import type { PlanMessage } from "../../internal/messages";
import type { Plan } from "../../internal/plans";
import type { GraphNode, Match, PathExpressionEngine } from "../tree/PathExpression";
import type { GitProjectLoader } from "./GitProjectLoader";

export * from "../../internal/instructions";
export * from "../../internal/messages";
export * from "../../internal/plans";

export interface HandlerContext {
  teamId: string;
  pathExpressionEngine: PathExpressionEngine;
  /** The `ChatTeam`, from which the installation's repositories can be queried. */
  contextRoot: GraphNode;
  gitProjectLoader: GitProjectLoader;
}

export enum Status {
  failure,
  success,
}

/** How an instruction went. */
export interface Response<Body> {
  status: Status;
  msg: string | null;
  /** An HTTP status, or -1. */
  code: number;
  /** Text, unless the handler's argument is marked `@ParseJson`. */
  body: Body;
}

export interface HandleCommand {
  handle(context: HandlerContext): Plan | PlanMessage;
}

export interface HandleEvent<Root extends GraphNode, Found extends GraphNode> {
  handle(event: Match<Root, Found> & HandlerContext): Plan | PlanMessage;
}

export interface HandleResponse<Body> {
  handle(response: Response<Body>, context: HandlerContext): Plan | PlanMessage;
}

/** What `@MappedParameter` can ask for. */
export const MappedParameters = {
  CORRELATION_ID: "atomist://correlation_id",
  GITHUB_API_URL: "atomist://github_api_url",
  GITHUB_DEFAULT_REPO_VISIBILITY: "atomist://github/default_repo_visibility",
  GITHUB_OWNER: "atomist://github/repository/owner",
  GITHUB_REPO_OWNER: "atomist://github/repository/owner",
  GITHUB_REPOSITORY: "atomist://github/repository",
  GITHUB_URL: "atomist://github_url",
  GITHUB_USER_LOGIN: "atomist://github/username",
  GITHUB_WEBHOOK_URL: "atomist://github_webhook_url",
  SLACK_CHANNEL: "atomist://slack/channel",
  SLACK_CHANNEL_NAME: "atomist://slack/channel_name",
  SLACK_TEAM: "atomist://slack/team",
  SLACK_USER: "atomist://slack/user",
  SLACK_USER_NAME: "atomist://slack/user_name",
};
