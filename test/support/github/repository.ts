import { BareRepository } from "../git-server.ts";

/** A git repository, with what GitHub keeps beside it. */
export class HostedRepository extends BareRepository {
  isPrivate = false;
  isArchived = false;
  /** Those on which a ruleset requires signatures. */
  signedBranches = [];
  collaborators = new Map([["maintainer", "write"]]);
  /** Pull requests included. */
  issues = [];
  checkRuns = [];
  /** The combined state, by commit. */
  statuses = new Map();
  topics = [];
  language = null;
  commitComments = [];
  reviewComments = [];
  releases = new Map();
  hooks = [];
  gitRequests = 0;
  #github;

  constructor(github, directory, owner, name) {
    super(directory);
    this.#github = github;
    this.id = github.nextId();
    this.owner = owner;
    this.installationId = github.account(owner).installationId;
    this.createdAt = new Date(github.clock.now()).toISOString();
    this.name = name;
    this.fullName = `${owner}/${name}`;
    this.url = `${github.url}/${this.fullName}`;
  }

  get pulls() {
    return this.issues.filter(({ head }) => head);
  }

  /** Undefined when the revision names no commit. */
  commitId(revision) {
    const [id, type] = this.run(["cat-file", "--batch-check"], `${revision}\n`).toString().split(" ");
    return type === "commit" ? id : undefined;
  }

  permissionOf(login) {
    return this.collaborators.get(login) ?? (this.isPrivate ? "none" : "read");
  }

  issue(number) {
    return this.issues[Number(number) - 1];
  }

  openIssue(fields = {}, author = "maintainer") {
    const number = this.issues.length + 1;
    const html_url = `${this.url}/${fields.head ? "pull" : "issues"}/${number}`;
    this.issues.push({
      number,
      html_url,
      state: "open",
      user: this.#github.user(author),
      comments: [],
      ...fields,
    });
    return this.issues.at(-1);
  }

  openPull(fields, author) {
    return this.openIssue({ base: this.defaultBranch, ...fields }, author);
  }

  addComment(issue, author, body) {
    const id = this.#github.nextId();
    const html_url = `${issue.html_url}#issuecomment-${id}`;
    const created_at = new Date(this.#github.clock.now()).toISOString();
    issue.comments.push({ id, html_url, created_at, body, user: this.#github.user(author), reactions: {} });
    return issue.comments.at(-1);
  }

  seenBy(login) {
    const permission = this.permissionOf(login);
    const permissions = { admin: permission === "admin", push: /write|admin/.test(permission), pull: true };
    return { ...this.toJSON(), archived: this.isArchived, created_at: this.createdAt, permissions };
  }

  toJSON() {
    return {
      id: this.id,
      name: this.name,
      private: this.isPrivate,
      archived: this.isArchived,
      full_name: this.fullName,
      owner: this.#github.account(this.owner).toJSON(),
      topics: this.topics,
      language: this.language,
      default_branch: this.defaultBranch,
      html_url: this.url,
      clone_url: `${this.url}.git`,
    };
  }
}
