import { randomBytes } from "node:crypto";
import { html } from "hono/html";
import type { RunOutcome } from "../../delivery/edit-request.ts";
import { hideSecrets } from "../../delivery/secrets.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { OUR_GROUP } from "../../registry/names.ts";
import type { WebContext } from "../context.ts";
import { diffView } from "../views/diff.ts";
import { form, hidden } from "../views/forms.ts";
import type { Page } from "../views/layout.ts";
import { type Html, notice, prose } from "../views/parts.ts";
import { logView } from "../views/report.ts";
import { backTo } from "../views/rug.ts";
import { type Answers, type Flow, formPath } from "./answers.ts";
import { type Order, placeOfOrder } from "./order.ts";

export type Preview = Extract<RunOutcome, { status: "previewed" }>;

export interface Previewed {
  order: Order;
  answers: Answers;
  preview: Preview;
  /** They had agreed to another diff. */
  isAgain: boolean;
}

export function previewPage(context: WebContext, flow: Flow, previewed: Previewed): Page {
  const { order, answers, preview, isAgain } = previewed;
  const { result, request } = preview.edit;
  const { summary, action } = wordsFor(order, preview);
  // With this, a second click on the same page leads to the run of the first.
  const click = randomBytes(16).toString("base64url");
  const buttons = html`${hidden({ ...answers, fingerprint: preview.fingerprint, moment: String(request.moment), click })}
<button class="primary" name="intent" value="confirm">${action}</button>
<button name="intent" value="change">Back</button>`;
  const body = html`${isAgain && notice("warning", "The base branch has moved since your preview, so nothing was pushed. This is the change as it is now.")}
<p class="lead">${summary}</p>
${flow.archive.group !== OUR_GROUP && notice("info", html`<code>${archiveName(flow.archive)}</code> is published by ${flow.archive.group}. Read the diff: once pushed, it runs in your CI, with your secrets.`)}
<div class="decision">${form(context, formPath(flow), buttons)}</div>
${result.notes.length > 0 && html`<ul class="notes">${result.notes.map((note) => html`<li>${prose(note)}</li>`)}</ul>`}
${diffView(result.changes, (text) => hideSecrets(text, request.parameters))}
${logView(result.log)}`;
  return { title: "Preview", above: backTo(flow), body };
}

function wordsFor(order: Order, { edit }: Preview): { summary: Html; action: string } {
  const name = html`<strong>${placeOfOrder(order).repositoryName}</strong>`;
  if ("owner" in order.into) {
    const visibility = order.request.project?.isPublic ? "public" : "private";
    const summary = html`This will be the first commit of a new ${visibility} repository, ${name}.`;
    return { summary, action: "Create the repository" };
  }
  const base = html`<code>${edit.base}</code>`;
  if (edit.isFirstCommit) {
    const summary = html`${name} is empty, so this will be pushed to ${base} as its first commit.`;
    return { summary, action: "Push the first commit" };
  }
  const summary = html`The pull request to ${base} of ${name} will have exactly this diff.`;
  return { summary, action: "Open the pull request" };
}
