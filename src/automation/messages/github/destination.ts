import { isRefusal, statusOf } from "../../../delivery/github/client.ts";
import type { Installations } from "../../../delivery/github/installations.ts";
import { inRepository, type RepositoryAccess } from "../../../delivery/github/repository.ts";
import { hasMarker } from "../../../delivery/markdown.ts";
import { messageOf, RugError } from "../../../engine/errors.ts";
import type { Effects } from "../../../store/effects.ts";
import { subjects } from "../../events/depth.ts";
import type { Destination, Post } from "../destination.ts";
import { commentBody } from "./comment-body.ts";
import { threadsFor } from "./route.ts";
import { commentIdIn, commentReference, GITHUB, type Thread } from "./thread.ts";

/** Messages as comments on issues and pull requests. */
export class GitHubDestination implements Destination<Thread> {
  readonly name = GITHUB;
  readonly addressesOf = threadsFor;

  constructor(
    private readonly installations: Installations,
    private readonly effects: Effects,
  ) {}

  post(thread: Thread, post: Post, isRetry: boolean): Promise<string> {
    return this.#write(thread, post, async ({ github, repository }) => {
      const { issues } = github.rest;
      const place = { ...inRepository(repository), issue_number: thread.issue };
      const earlier = isRetry ? await github.paginate(issues.listComments, { ...place, per_page: 100 }) : [];
      const comment =
        earlier.find(({ user, body }) => user?.type === "Bot" && hasMarker(body, post.key)) ??
        (await issues.createComment({ ...place, body: commentBody(post) })).data;
      await this.effects.record(repository.id, comment.html_url, post.depth);
      return commentReference(comment.id);
    });
  }

  update(thread: Thread, reference: string, post: Post): Promise<boolean> {
    return this.#write(thread, post, async ({ github, repository }) => {
      const comment = { ...inRepository(repository), comment_id: commentIdIn(reference) };
      try {
        await github.rest.issues.updateComment({ ...comment, body: commentBody(post) });
        return true;
      } catch (error) {
        if (statusOf(error) === 404) return false;
        throw error;
      }
    });
  }

  async #write<Result>(
    { installationId, repository, issue }: Thread,
    { depth }: Post,
    write: (access: RepositoryAccess) => Promise<Result>,
  ): Promise<Result> {
    await this.effects.record(repository.id, subjects.issue(issue), depth);
    try {
      return await write(await this.installations.accessTo(installationId, repository));
    } catch (cause) {
      if (!isRefusal(cause)) throw cause;
      throw new RugError(`GitHub refused: ${messageOf(cause)}`, undefined, { cause });
    }
  }
}
