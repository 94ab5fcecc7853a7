import { MessageMimeTypes, ResponseMessage } from "../../../rug/operations/Handlers";

/** One result of the function `search-github-issues`. */
export interface ListedIssue {
  number: number;
  title: string;
  state: string;
  repo: string;
  issueUrl: string;
}

function slackText(text: string): string {
  return String(text).replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
}

function withAttachments(attachments: { text: string; color: string; footer?: string }[]): ResponseMessage {
  const complete = attachments.map((attachment) => ({
    fallback: attachment.text,
    mrkdwn_in: ["text"],
    ...attachment,
  }));
  return new ResponseMessage(JSON.stringify({ attachments: complete }), MessageMimeTypes.SLACK_JSON);
}

export function renderSuccess(text: string): ResponseMessage {
  return withAttachments([{ text, color: "good" }]);
}

export function renderError(text: string, correlationId?: string): ResponseMessage {
  return withAttachments([{ text, color: "danger", footer: correlationId && `Run ${correlationId}` }]);
}

export function renderIssues(issues: ListedIssue[]): ResponseMessage {
  if (issues.length === 0) return new ResponseMessage("No issues were found.");
  return withAttachments(
    issues.map(({ number, title, state, repo, issueUrl }) => ({
      text: `<${issueUrl}|#${number}: ${slackText(title)}>`,
      color: state === "closed" ? "danger" : "good",
      footer: slackText(repo),
    })),
  );
}
