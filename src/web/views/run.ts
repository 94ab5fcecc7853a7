import { html } from "hono/html";
import { buttonLabel } from "../../registry/button.ts";
import type { Run, RunHeading } from "../../store/runs.ts";
import { type WebContext, withQuery } from "../context.ts";
import type { Page } from "./layout.ts";
import { STEPS, verdictOf } from "./outcomes.ts";
import { type Content, type Html, notice, time } from "./parts.ts";
import { logView, reportView } from "./report.ts";

/** The name as it was typed, which may not be a valid one. */
function rugNameOf({ request }: RunHeading): string {
  return (request.rug ?? "Run").replace(/^.*:|@.*$/gs, "");
}

export function titleOfRun(run: RunHeading): string {
  return `${buttonLabel(rugNameOf(run))} in ${run.repositoryName}`;
}

export function runPage(context: WebContext, run: Run): Page {
  const { tone, sentence } = verdictOf(run);
  const isLive = run.outcome === undefined || run.outcome === "interrupted";
  // Reloading takes a screen reader back to the top, so it can be turned off.
  const isPaused = context.req.query("paused") !== undefined;
  const pause = isPaused
    ? html`<a href="?">Follow the run</a>`
    : html`<a href="?paused">Stop reloading this page</a>`;
  const body = html`${notice(tone, sentence)}
${isLive ? html`${progress(run)}<p>${pause}</p>` : nextStep(context, run)}
${run.report && html`<h2>Test report</h2>${reportView(run.report, rugNameOf(run))}`}
${logView(run.log)}
<h2>Request</h2>
${requestView(run)}`;
  const all = withQuery("/runs", { repository: run.repositoryId && run.repositoryName });
  const refresh = run.outcome === undefined ? 2 : 10;
  const above = html`<p class="facts"><a href="${all}">Runs</a></p>`;
  return { title: titleOfRun(run), above, body, refresh: isLive && !isPaused ? refresh : undefined };
}

function progress({ step = "running" }: Run): Html {
  const current = Object.keys(STEPS).indexOf(step);
  const items = Object.values(STEPS).map((label, index) =>
    index === current
      ? html`<li aria-current="step">${label}</li>`
      : html`<li class="${index < current && "done"}">${label}</li>`,
  );
  return html`<ol class="steps">${items}</ol>`;
}

function nextStep(context: WebContext, { link, outcome, request }: Run): Content {
  const button = (label: string, url: string): Html =>
    html`<p class="actions"><a class="button primary" href="${url}">${label}</a></p>`;
  if (link && !/\/pull\/\d+$/.test(link) && outcome !== "created") return button("View on GitHub", link);
  if (link) return button(outcome === "created" ? "View the repository" : "View the pull request", link);
  const { origin = "" } = request;
  return origin.startsWith(`${context.var.siteUrl}/run/`) && button("Preview again", origin);
}

function requestView({ request, requester, startedAt, finishedAt }: Run): Html {
  const { rug, base, origin, parameters = {} } = request;
  const seconds = finishedAt && ((Date.parse(finishedAt) - Date.parse(startedAt)) / 1000).toFixed(1);
  const who = requester || "an event";
  const pairs = Object.entries(parameters).map(
    ([name, value]) => html`<div><code>${name}=${value}</code></div>`,
  );
  const facts: [string, Content][] = [
    ["Rug", rug && html`<code>${rug}</code>`],
    ["Parameters", pairs.length > 0 && pairs],
    ["Base", base && html`<code>${base}</code>`],
    [
      "Asked by",
      origin && /^https?:/.test(origin) ? html`${who} (<a href="${origin}">see the request</a>)` : who,
    ],
    ["Started", html`${time(startedAt)}${seconds && `, and took ${seconds} s`}`],
  ];
  return html`<dl>${facts.map(([term, value]) => value && html`<dt>${term}</dt><dd>${value}</dd>`)}</dl>`;
}
