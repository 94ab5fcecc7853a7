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
      issue: { number: this.comment.issueNumber, isPullRequest: this.comment.isOnPullRequest },
      acknowledge: () => (this.reaction ??= this.react()),
      reply: (message) => postReply(this.access, this.comment.issueNumber, message, key),
      branch: () => this.pullRequestBranch(),
    };
  }

  earlierReplies(): Promise<Replies> {
    return repliesIn(this.access, this.comment.issueNumber, this.comment.createdAt);
  }

  private async react(): Promise<void> {
    const { github, repository } = this.access;
    await github.rest.reactions
      .createForIssueComment({ ...inRepository(repository), comment_id: this.comment.id, content: "eyes" })
      .catch((err: unknown) => this.log.warn({ err }, "Could not react to the comment"));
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

/** Tells, by its key, whether a conversation has had its reply. */
interface Replies {
  has(key: string): boolean;
}

export async function repliesIn(
  { github, repository }: RepositoryAccess,
  issueNumber: number,
  since?: string,
): Promise<Replies> {
  const comments = await github.paginate(github.rest.issues.listComments, {
    ...inRepository(repository),
    issue_number: issueNumber,
    since,
    per_page: 100,
  });
  return { has: (key) => comments.some(({ user, body }) => user?.type === "Bot" && hasMarker(body, key)) };
}

export async function postReply(
  { github, repository }: RepositoryAccess,
  issueNumber: number,
  message: Markdown,
  key: string,
): Promise<void> {
  await github.rest.issues.createComment({
    ...inRepository(repository),
    issue_number: issueNumber,
    body: toPost(message, key),
  });
}
