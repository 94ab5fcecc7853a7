import { generateKeyPairSync, randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { parse } from "yaml";
import { packagePath } from "../../../src/package-root.ts";
import { systemClock } from "../../../src/store/clock.ts";
import { GitServer } from "../git-server.ts";
import { Account } from "./account.ts";
import { authorizeGit } from "./authorize.ts";
import { DeliveryLog } from "./delivery-log.ts";
import { graphqlApi } from "./graphql.ts";
import { RateLimits } from "./rate-limits.ts";
import { HostedRepository } from "./repository.ts";
import { restApi } from "./rest-api.ts";
import { webPages } from "./web.ts";

/** GitHub on loopback, as an Enterprise Server: REST under `/api/v3`, and real git. */
export async function startGitHub({ clock = systemClock } = {}) {
  const github = new GitHubStandIn(clock);
  await github.listen();
  return github;
}

const PEM = { type: "pkcs1", format: "pem" };
const KEYS = generateKeyPairSync("rsa", {
  modulusLength: 2048,
  publicKeyEncoding: PEM,
  privateKeyEncoding: PEM,
});

function createApp() {
  // The App has exactly the permissions that it asks for, so a call that needs another fails here too.
  const permissions = parse(readFileSync(packagePath("app.yml"), "utf8")).default_permissions;
  return {
    id: 42,
    slug: "rug",
    login: "rug[bot]",
    clientId: "Iv1.client",
    clientSecret: "client-secret",
    webhookSecret: randomBytes(20).toString("hex"),
    permissions,
    ...KEYS,
  };
}

/** Cuts the connection once the answer is complete, having sent only a share of it. */
function cutShort(response, keptShare = 0) {
  const chunks = [];
  const write = response.write.bind(response);
  response.write = (chunk) => chunks.push(chunk) > 0;
  response.end = () => {
    const whole = Buffer.concat(chunks);
    const kept = whole.subarray(0, Math.floor(whole.length * keptShare));
    if (kept.length > 0) write(kept, () => response.destroy());
    else response.destroy();
  };
}

class GitHubStandIn {
  app = createApp();
  /** By `owner/name`. */
  repositories = new Map();
  accounts = new Map();
  tokens = new Map();
  signsCommits = true;
  suspendedInstallations = new Set();
  manifestCodes = new Set();
  /** Every REST call, as `{ operation, params, query, body, credential }`. */
  calls = [];
  /** Requests and responses that do not fit GitHub's API description. Tests expect none. */
  violations = [];
  gitServer = new GitServer({ authorize: (request) => authorizeGit(this, request) });
  deliveryLog = new DeliveryLog(this);
  /** Asked about each call for which `fail` has set no fault. It may return one. */
  faultFor = (_operation) => undefined;
  #faults = [];
  #userIds = new Map();
  #lastId = 1000;

  constructor(clock) {
    this.clock = clock;
    this.rateLimits = new RateLimits(clock);
  }

  async listen() {
    const api = restApi(this);
    const site = new Hono()
      .route("/", webPages(this))
      .route("/", this.deliveryLog.routes())
      .route("/", graphqlApi(this))
      .all("*", ({ req, env }) => api.fetch(req.raw, env));
    const rest = getRequestListener(site.fetch, { overrideGlobalObjects: false });
    this.url = await this.gitServer.listen((request, response) =>
      this.gitServer.handles(request) ? this.#serveGit(request, response) : rest(request, response),
    );
  }

  #serveGit(request, response) {
    const fault = this.takeFault(
      `git/${request.method === "GET" ? "refs" : request.url.split("/git-").at(-1)}`,
    );
    fault?.before?.();
    if (!fault?.status) return this.gitServer.handle(request, response);
    if (!fault.afterEffect) return response.writeHead(fault.status, fault.headers).end();
    cutShort(response, fault.keptShare);
    return this.gitServer.handle(request, response);
  }

  /** Calls `action` just before the next call of an operation, which then goes ahead. */
  before(operation, action) {
    this.fail(operation, { status: null, before: action });
  }

  /** Its old name is free again. */
  rename(repository, name) {
    const { owner, fullName } = repository;
    this.gitServer.rename(fullName, `${owner}/${name}`);
    this.repositories.delete(fullName);
    Object.assign(repository, { name, fullName: `${owner}/${name}`, url: `${this.url}/${owner}/${name}` });
    repository.directory = this.gitServer.repository(repository.fullName).directory;
    this.repositories.set(repository.fullName, repository);
  }

  close() {
    this.gitServer.close();
  }

  /** The settings that point Rug here, without credentials. */
  get hostEnvironment() {
    return { GHE_HOST: new URL(this.url).host, GHE_PROTOCOL: "http" };
  }

  get appEnvironment() {
    const { id, privateKey, webhookSecret, clientId, clientSecret } = this.app;
    return {
      ...this.hostEnvironment,
      RUG_WRITES_PER_MINUTE: "1000000",
      RUG_WRITES_PER_HOUR: "1000000",
      APP_ID: String(id),
      PRIVATE_KEY: privateKey,
      WEBHOOK_SECRET: webhookSecret,
      GITHUB_CLIENT_ID: clientId,
      GITHUB_CLIENT_SECRET: clientSecret,
    };
  }

  nextId() {
    this.#lastId += 1;
    return this.#lastId;
  }

  user(login) {
    if (!this.#userIds.has(login)) this.#userIds.set(login, this.nextId());
    return { login, id: this.#userIds.get(login), type: login.endsWith("[bot]") ? "Bot" : "User" };
  }

  account(login) {
    if (!this.accounts.has(login)) this.accounts.set(login, new Account(this, login));
    return this.accounts.get(login);
  }

  /** A token without `permissions` has the rights of its `login`. */
  issueToken(prefix, grant) {
    const token = `${prefix}_${randomBytes(30).toString("base64url")}.${randomBytes(30).toString("base64url")}`;
    this.tokens.set(token, grant);
    return token;
  }

  /** `maintainer` may write to it, and anyone may read it. Without `files` it is empty. */
  addRepository(files, { owner = "acme", name = `shop-${this.nextId()}`, defaultBranch = "main" } = {}) {
    const { directory } = this.gitServer.create(`${owner}/${name}`, files, { branch: defaultBranch });
    const repository = new HostedRepository(this, directory, owner, name);
    this.repositories.set(repository.fullName, repository);
    return repository;
  }

  /**
   * Fails the next calls of an operation: a REST one, `git/refs`, `git/upload-pack` or `git/receive-pack`.
   * With `afterEffect`, the call is carried out all the same, and git's answer is cut after `keptShare` of it.
   * With `hangsUp`, a REST call gets no answer at all, and with `cutsAnswer`, half of its true one.
   */
  fail(operation, { times = 1, status = 502, ...fault } = {}) {
    this.#faults.push(...Array(times).fill({ operation, status, ...fault }));
  }

  takeFault(operation) {
    const index = this.#faults.findIndex((fault) => fault.operation === operation);
    return index === -1 ? this.faultFor(operation) : this.#faults.splice(index, 1)[0];
  }
}
