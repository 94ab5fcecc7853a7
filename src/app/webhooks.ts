import type { Probot } from "probot";
import { toRepository } from "../delivery/github/repository.ts";
import { findCommands } from "./find-commands.ts";
import { type CommentPayload, commentJob } from "./jobs/comment.ts";
import type { Services } from "./services.ts";

/** A listener only stores a job. Probot answers when it returns, and with a 500 if it rejects. */
export function listenToWebhooks(probot: Probot, { store, log }: Services, appId: number): void {
  probot.on("github_app_authorization", ({ payload }) => store.accounts.forget(Number(payload.sender.id)));
  probot.on(
    "issue_comment.created",
    async ({ id, payload: { comment, issue, repository, installation } }) => {
      if (!(installation && comment.user) || comment.user.type === "Bot") return;
      // A handler that comments with a user's token must not give commands in their name.
      if (comment.performed_via_github_app?.id === appId) return;
      const commands = findCommands(comment.body);
      if (commands.length === 0) return;
      const payload: CommentPayload = {
        installationId: installation.id,
        repository: toRepository(repository),
        comment: {
          id: comment.id,
          url: comment.html_url,
          author: comment.user.login,
          createdAt: comment.created_at,
          issueNumber: issue.number,
          isOnPullRequest: Boolean(issue.pull_request),
        },
        commands,
      };
      const serialKey = `repository/${repository.id}`;
      const isNew = await store.jobs.add({
        kind: commentJob.name,
        key: id,
        serialKey,
        installationId: installation.id,
        payload,
      });
      log.info(
        { delivery: id, repository: repository.full_name },
        isNew ? "Job stored" : "Delivery seen before",
      );
    },
  );
}
