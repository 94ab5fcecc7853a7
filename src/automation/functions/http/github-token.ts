import { randomUUID } from "node:crypto";
import { RugError } from "../../../engine/errors.ts";
import type { TokenKind } from "../../secrets/call-secrets.ts";
import type { FunctionContext } from "../rug-function.ts";
import { apiPathOf } from "./guard.ts";
import type { HttpRequest } from "./request.ts";

/** Any writer can add a handler, and both tokens may have an admin's rights. These are a writer's endpoints. */
const WRITABLE = [
  "actions/jobs",
  "actions/runs",
  "actions/workflows",
  "check-runs",
  "comments",
  "commits",
  "contents",
  "deployments",
  "dispatches",
  "git",
  "issues",
  "labels",
  "merges",
  "milestones",
  "pulls",
  "releases",
  "statuses",
];

/**
 * A GitHub token in an `http` call. It goes only into the Authorization header, since a handler could read it
 * back from a comment or a file, and only to a repository that the handler may reach.
 */
export class GitHubTokenSlot {
  readonly #placeholder = randomUUID();
  #kind?: TokenKind;

  constructor(private readonly context: FunctionContext) {}

  /** Which token it is depends on the URL, so this stands for it until the request has been read. */
  placeholderFor(kind: TokenKind): string {
    if ((this.#kind ?? kind) !== kind) throw new RugError("It asks for two GitHub tokens. Keep one.");
    this.#kind = kind;
    return this.#placeholder;
  }

  async fill(request: HttpRequest): Promise<HttpRequest> {
    if (!this.#kind) return request;
    const { authorization = "", ...headers } = request.headers;
    const isElsewhere = JSON.stringify({ ...request, headers }).includes(this.#placeholder);
    if (
      isElsewhere ||
      !["token", "bearer"].some((scheme) => authorization.toLowerCase() === `${scheme} ${this.#placeholder}`)
    ) {
      throw new RugError('A GitHub token goes only in the header Authorization, after "token" or "Bearer".');
    }
    const token = await this.#tokenFor(request);
    this.context.secrets.mask.add(token);
    return { ...request, headers: { ...headers, authorization: `Bearer ${token}` } };
  }

  async #tokenFor({ url, method }: HttpRequest): Promise<string> {
    const { call, secrets, options } = this.context;
    const path = apiPathOf(url, options.github);
    if (path === undefined) throw new RugError(`A GitHub token goes only to ${options.github.apiUrl}.`);
    const needs = method === "GET" || method === "HEAD" ? "read" : "write";
    const [, owner, name, endpoint = ""] = /^\/repos\/([\w.-]+)\/([\w.-]+)(?:\/(.*)|$)/.exec(path) ?? [];
    const climbs = /(\.|%2e){2}(%2f|%5c)/i.test(path);
    if (owner && name && !climbs) {
      if (needs === "write" && !WRITABLE.some((part) => `${endpoint}/`.startsWith(`${part}/`))) {
        throw new RugError(
          `A GitHub token does not change a repository's settings. It writes only under ${WRITABLE.join(", ")}.`,
        );
      }
      const lendsUserToken = this.#kind === "user-token";
      const access = await call.accessTo({ owner, name }, needs, { lendsUserToken });
      return lendsUserToken ? secrets.userToken() : access.token;
    }
    if (this.#kind === "user-token" && needs === "read" && path === "/user") return secrets.userToken();
    if (this.#kind === "team-token" && needs === "read") return call.home.token;
    throw new RugError("A GitHub token goes only to a repository's endpoints, under /repos/OWNER/NAME.");
  }
}
