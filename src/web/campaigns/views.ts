import { html } from "hono/html";
import { type Action, openActions } from "../../automation/campaigns/actions.ts";
import { type Campaign, campaignPath } from "../../automation/campaigns/campaign.ts";
import { statesWithWork } from "../../automation/campaigns/dispatch.ts";
import { byState, type Entry, STATE_LABELS } from "../../automation/campaigns/entry.ts";
import { summaryOf } from "../../automation/campaigns/summary.ts";
import { fullName } from "../../delivery/github/repository.ts";
import { clip } from "../../delivery/markdown.ts";
import { hideSecrets } from "../../delivery/secrets.ts";
import { maskParameters } from "../../engine/operations/parameters.ts";
import type { ChangeSet } from "../../engine/project/change-set.ts";
import { buttonLabel } from "../../registry/button.ts";
import { OUR_GROUP } from "../../registry/names.ts";
import type { EntryState } from "../../store/campaign-entries.ts";
import { type WebContext, withQuery } from "../context.ts";
import { diffView } from "../views/diff.ts";
import { form, hidden } from "../views/forms.ts";
import type { Page } from "../views/layout.ts";
import { paged } from "../views/paging.ts";
import { type Content, type Html, notice, pill, prose, type Tone, time } from "../views/parts.ts";

export interface SeenCampaign {
  campaign: Campaign;
  /** Those that the visitor may see. */
  entries: Entry[];
  /** Only for the requester, and only to tell what can be done next. */
  all?: Entry[];
}

const PAGE_SIZE = 100;
const RELOAD_SECONDS = 10;
const LONGEST_REASON = 160;

const TONES: Partial<Record<EntryState, Tone>> = {
  failed: "bad",
  "checks-failing": "warning",
  ready: "info",
  open: "info",
  merged: "good",
  "issues-raised": "good",
};

export function titleOfCampaign({ order }: Campaign): string {
  return `${buttonLabel(order.rug.name)} across ${order.selector.owner}`;
}

export function campaignPage(context: WebContext, seen: SeenCampaign): Page {
  const { campaign, entries, all } = seen;
  const groups = byState(entries);
  const wanted = context.req.query("state");
  const listed = groups.flatMap(([state, some]) => (!wanted || state === wanted ? some : []));
  const { items, links } = paged(context, listed, PAGE_SIZE);
  const path = campaignPath(campaign.id);
  const filters = groups.map(
    ([state, { length }]) =>
      html`<a href="${withQuery(path, { state })}"${state === wanted && html` aria-current="true"`}>${statePill(state, `: ${length}`)}</a> `,
  );
  const due = statesWithWork(campaign);
  const isLive = campaign.status === "selecting" || entries.some(({ state }) => due.includes(state));
  // Reloading takes a screen reader back to the top, so it can be turned off.
  const isStill = context.req.query("still") !== undefined;
  const body = html`${notice("info", summaryOf(campaign, entries))}
${all && controls(context, campaign, all)}
${isLive && html`<p><a href="${withQuery(path, { state: wanted, still: isStill ? undefined : 1 })}">${isStill ? "Follow the campaign" : "Stop reloading this page"}</a></p>`}
${groups.length > 0 && html`<h2>Repositories</h2><nav class="facts" aria-label="States">${filters}${wanted && html`<a href="${path}">All</a>`}</nav>`}
${items.length > 0 && html`<ul class="rows">${items.map((entry) => row(campaign, entry))}</ul>`}
${links}
<p class="quiet">Only repositories to which you have access are shown and counted.</p>
<h2>Request</h2>
${requestView(seen)}`;
  const above = html`<p class="facts"><a href="/campaigns">Campaigns</a></p>`;
  return {
    title: titleOfCampaign(campaign),
    above,
    body,
    refresh: isLive && !isStill ? RELOAD_SECONDS : undefined,
  };
}

function statePill(state: EntryState, suffix = ""): Html {
  return pill(TONES[state] ?? "plain", STATE_LABELS[state] + suffix);
}

function controls(context: WebContext, campaign: Campaign, entries: Entry[]): Content {
  const actions = openActions(campaign, entries);
  const buttonOf = ({ name, label }: Action): Html =>
    html`<button${name === "confirm" && html` class="primary"`} name="action" value="${name}">${label}</button> `;
  // Closing cannot be undone, so it takes a second click.
  const close = actions.find(({ name }) => name === "close");
  const buttons = actions.filter((action) => action !== close).map(buttonOf);
  const { archive } = campaign.order;
  const group = "published" in archive ? archive.published.group : OUR_GROUP;
  const isWarned = group !== OUR_GROUP && actions.some(({ name }) => name === "confirm");
  const content = html`${hidden({ round: String(campaign.round) })}
${isWarned && html`<p>This Rug is published by ${group}. Read the diffs: once pushed, they run in your CI, with your secrets.</p>`}
${buttons.length > 0 && html`<p class="actions">${buttons}</p>`}
${close && html`<details><summary>End this campaign</summary><p>Its open pull requests are closed, and no more are opened. This cannot be undone.</p><p class="actions">${buttonOf(close)}</p></details>`}`;
  return actions.length > 0 && form(context, campaignPath(campaign.id), content);
}

function row({ id }: Campaign, { repository, state, reason, pullRequest, preview }: Entry): Html {
  const offer =
    state === "ready" && (preview?.unseen ? "See the diff, with binary files" : "See the preview");
  const remark = reason
    ? prose(clip(reason, LONGEST_REASON))
    : offer || (pullRequest && `#${pullRequest.number}`);
  return html`<li><a href="${campaignPath(id)}/${repository.id}"><strong>${fullName(repository)}</strong> ${statePill(state)}
<span class="quiet">${remark}</span></a></li>`;
}

/** A selector or a parameter can name a private repository, so only the requester is shown them. */
function requestView({ campaign: { id, order, requester, createdAt }, all }: SeenCampaign): Html {
  const pairs = Object.entries(maskParameters(order.parameters)).map(
    ([name, value]) => html`<div><code>${name}=${value}</code></div>`,
  );
  const url = all && order.home?.url;
  const facts: [string, Content][] = [
    ["Rug", html`<code>${order.rug.name}</code>`],
    ["Selector", all && html`<code>${order.typed}</code>`],
    ["Parameters", all && pairs.length > 0 && pairs],
    ["Base", order.base && html`<code>${order.base}</code>`],
    ["Asked by", url ? html`${requester}, <a href="${url}">in a comment</a>` : requester],
    ["Started", time(createdAt)],
    ["Id", html`<code>${id}</code>`],
  ];
  return html`<dl>${facts.map(([term, value]) => value && html`<dt>${term}</dt><dd>${value}</dd>`)}</dl>`;
}

export function entryPage(campaign: Campaign, entry: Entry, changes: ChangeSet): Page {
  const { repository, state, reason, pullRequest, findings = [], preview } = entry;
  const issues = (preview?.issues ?? []).map(({ title, body }) => html`<dt>${title}</dt><dd>${body}</dd>`);
  const body = html`<p>${statePill(state)}</p>
${reason && notice(state === "failed" ? "bad" : "info", prose(reason))}
${pullRequest && html`<p class="actions"><a class="button primary" href="${pullRequest.url}">View the pull request</a></p>`}
${issues.length > 0 && html`<h2>Issues</h2><dl>${issues}</dl>`}
${findings.length > 0 && html`<h2>Findings</h2><ul class="notes">${findings.map((text) => html`<li>${prose(text)}</li>`)}</ul>`}
${changes.length > 0 && diffView(changes, (text) => hideSecrets(text, campaign.order.parameters))}`;
  const above = html`<p class="facts"><a href="${campaignPath(campaign.id)}">${titleOfCampaign(campaign)}</a></p>`;
  return { title: fullName(repository), above, body };
}

export function campaignRow(campaign: Campaign): Html {
  return html`<li><a href="${campaignPath(campaign.id)}"><strong>${titleOfCampaign(campaign)}</strong>
<span class="quiet"><code>${campaign.order.typed}</code>, ${time(campaign.createdAt)}</span></a></li>`;
}
