import { deliveryOf, payloadOf } from "./webhooks.ts";

/** Adds a comment to an issue or a pull request, and returns the delivery that GitHub would send for it. */
export function commentDelivery(repository, issue, body, { author = "maintainer", action = "created" } = {}) {
  const comment = repository.addComment(issue, author, body);
  const { number, html_url } = issue;
  const payload = payloadOf("issue_comment", {
    action,
    // An association is no right, and the App must not take it for one.
    comment: { ...comment, author_association: "MEMBER" },
    issue: { number, html_url, pull_request: issue.head && { html_url } },
    repository: repository.toJSON(),
    installation: { id: repository.installationId },
    sender: comment.user,
  });
  return { ...deliveryOf("issue_comment", payload), comment };
}
