import type { Logger } from "pino";
import type { Conversation } from "../automation/commands/command.ts";
import { inRepository, type RepositoryAccess } from "../delivery/github/repository.ts";
import { hasMarker, type Markdown, toPost } from "../delivery/markdown.ts";
import { RugError } from "../engine/errors.ts";

export interface Comment {
  id: number;
  url: string;
  author: string;
  createdAt: string;
  issueNumber: number;
  isOnPullRequest: boolean;
}

/** The issue or pull request in which a comment gave us commands. */
export class CommentThread {
  private reaction?: Promise<void>;

  constructor(
    readonly access: RepositoryAccess,
    private readonly comment: Comment,
    private readonly log: Logger,
  ) {}

  conversation(key: string): Conversation {
    return {
      key,
      requester: this.comment.author,
      url: this.comment.url,
      acknowledge: () => (this.reaction ??= this.react()),
      reply: (message) => this.reply(message, key),
      branch: () => this.pullRequestBranch(),
    };
  }

  /** Tells, by its key, whether a conversation has had its reply. */
  async earlierReplies(): Promise<{ has(key: string): boolean }> {
    const { github, repository } = this.access;
    const comments = await github.paginate(github.rest.issues.listComments, {
      ...inRepository(repository),
      issue_number: this.comment.issueNumber,
      since: this.comment.createdAt,
      per_page: 100,
    });
    return { has: (key) => comments.some(({ user, body }) => user?.type === "Bot" && hasMarker(body, key)) };
  }

  private async react(): Promise<void> {
    const { github, repository } = this.access;
    await github.rest.reactions
      .createForIssueComment({ ...inRepository(repository), comment_id: this.comment.id, content: "eyes" })
      .catch((err: unknown) => this.log.warn({ err }, "Could not react to the comment"));
  }

  private async reply(message: Markdown, key: string): Promise<void> {
    const { github, repository } = this.access;
    await github.rest.issues.createComment({
      ...inRepository(repository),
      issue_number: this.comment.issueNumber,
      body: toPost(message, key),
    });
  }

  private async pullRequestBranch(): Promise<string | undefined> {
    if (!this.comment.isOnPullRequest) return undefined;
    const { github, repository } = this.access;
    const { data } = await github.rest.pulls.get({
      ...inRepository(repository),
      pull_number: this.comment.issueNumber,
    });
    const instead = `Add \`--base ${data.base.ref}\` to edit that branch instead.`;
    // A deleted fork leaves no repository at all.
    if (data.head.repo?.id !== repository.id) {
      throw new RugError(`This pull request comes from a fork, where Rug has no right to push. ${instead}`);
    }
    if (data.state !== "open") throw new RugError(`This pull request is closed. ${instead}`);
    return data.head.ref;
  }
}
