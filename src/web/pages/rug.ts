import { setTimeout } from "node:timers/promises";
import { Hono } from "hono";
import { html } from "hono/html";
import { runsInCampaigns } from "../../automation/campaigns/preview.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { archiveName, type RugInfo } from "../../engine/archive/archive.ts";
import { acceptedValues } from "../../engine/operations/parameters.ts";
import { badgePath, buttonMarkdown, runPath } from "../../registry/button.ts";
import { formatRugName, OUR_GROUP } from "../../registry/names.ts";
import type { Registry } from "../../registry/registry.ts";
import type { ArchiveVersion } from "../../store/archives.ts";
import { type Pages, type WebContext, type WebEnv, withQuery } from "../context.ts";
import { isRunnable, RUG_ROUTE, type ShownRug, shownRug, stepPath } from "../shown-rug.ts";
import { page } from "../views/layout.ts";
import { type Content, type Html, notice, pill, prose, table, time } from "../views/parts.ts";
import { reportView } from "../views/report.ts";
import { kindLabel, registrationNotice, toCopy } from "../views/rug.ts";

/** A built-in archive's scenarios first run when someone asks, and a button's page must not wait for that. */
const REPORT_WAIT = 500;

export function rugPages({ registry }: { registry: Registry }): Pages {
  return new Hono<WebEnv>().get(RUG_ROUTE, async (context) => {
    const shown = await shownRug(context, registry);
    const { archive, rug, viewer, link } = shown;
    const [versions, report] = await Promise.all([
      registry.versions(viewer, archive),
      Promise.race([
        registry.testReport(viewer, archive),
        setTimeout(REPORT_WAIT, undefined, { ref: false }),
      ]),
    ]);
    const body = html`<p class="lead">${asSentence(rug.description)}</p>
${archive.isWithdrawn && notice("warning", "Its publisher has withdrawn this version. It still runs for links that name it.")}
${registrationNotice(context)}
${isRunnable(rug) || runsInCampaigns(rug) ? context.var.isRegistered && start(context, shown) : otherKindAdvice(shown)}
${rug.tags.length > 0 && html`<p class="facts">Tags ${rug.tags.map((tag) => html`<a href="${withQuery("/", { tag })}">${tag}</a> `)}</p>`}
<h2>Parameters</h2>
${parameterList(rug)}
<h2>Tests</h2>
${report ? reportView(report, rug.name) : html`<p>The archive's scenarios are running. <a href="${runPath(link)}">Look again</a> in a moment.</p>`}
${isRunnable(rug) && waysToRun(context, shown)}
<h2>Source</h2>
<p><a href="${stepPath(link, "source", { path: rug.location.path })}"><code>${rug.location.path}</code></a>,
among <a href="${stepPath(link, "source")}">the archive's files</a>.</p>
<h2>Versions</h2>
${table(
  "Versions",
  ["Version", "Published", "By"],
  versions.map((version) => versionRow(version, shown)),
)}`;
    const above = html`<p class="facts">${pill("plain", kindLabel(rug.kind))} ${archive.isPrivate && pill("warning", "Private")}
<span>${archiveName(archive)} ${archive.version}</span></p>`;
    return page(context, { title: shown.label, above, body });
  });
}

function start(context: WebContext, { rug, link }: ShownRug): Html {
  const choose = stepPath(link, "repositories");
  const buttons =
    rug.kind === "generator"
      ? html`<a class="button primary" href="${stepPath(link, "form")}">Create a repository</a>
<a class="button" href="${choose}">Add to an existing one</a>`
      : html`${isRunnable(rug) && html`<a class="button primary" href="${choose}">Choose a repository</a>`}
<a class="button" href="${stepPath(link, "campaign")}">Run in many repositories</a>`;
  return html`<p class="actions">${buttons}</p>
<p class="quiet">${!context.var.visitor && "You will sign in with GitHub. "}Nothing changes until you have seen the diff and agreed to it.</p>`;
}

function otherKindAdvice({ archive, rug }: ShownRug): Html {
  const use = rug.kind.endsWith("-handler")
    ? html`It runs in repositories whose <code>.github/rug.yml</code> turns on the handlers of <code>${archiveName(archive)}</code>.`
    : "It is run from a comment, the CLI or another Rug.";
  return html`<p>Only editors and generators have a button. ${use}</p>`;
}

function parameterList({ parameters }: RugInfo): Html {
  const shown = parameters.filter(({ displayable, required }) => displayable || required);
  if (shown.length === 0) return html`<p>It takes none.</p>`;
  const items = shown.map(
    (
      parameter,
    ) => html`<dt><code>${parameter.name}</code> ${parameter.required && pill("info", "required")}</dt>
<dd>${asSentence(parameter.description ?? parameter.displayName ?? "")}
<span class="quiet">Accepts ${prose(acceptedValues(parameter).replace(/\.$/, ""))}.${parameter.default && html` Default: <code>${parameter.default}</code>`}</span></dd>`,
  );
  return html`<dl>${items}</dl>`;
}

function waysToRun(context: WebContext, { archive, rug, link, label }: ShownRug): Html {
  const isShort = archive.group === OUR_GROUP && !link.version;
  const name = isShort
    ? rug.name
    : formatRugName({ archive: archiveName(archive), name: rug.name, version: link.version });
  const required = rug.parameters.filter(({ required }) => required).map(({ name }) => ` ${name}=…`);
  const command = rug.kind === "editor" ? `edit ${name}` : `generate ${name} my-project`;
  const pinned = runPath({ ...link, version: archive.version });
  return html`<h2>Button for a README</h2>
<p><img src="${badgePath(link)}" alt="${label}"></p>
${toCopy(buttonMarkdown(context.var.siteUrl, link))}
<p class="quiet">${link.version ? html`It is pinned to ${link.version}.` : html`It follows the latest version; you can <a href="${pinned}">pin it to ${archive.version}</a>.`}
To prefill a parameter, add <code>p.NAME=value</code> to the link's query.</p>
<h2>In a comment</h2>
${toCopy(`/rug ${command}${required.join("")}`)}`;
}

function versionRow(each: ArchiveVersion, { archive, rug, link }: ShownRug): Content[] {
  const { version, origin } = each;
  const hasRug = each.rugs.some(({ name }) => name === rug.name);
  const name = hasRug ? html`<a href="${runPath({ ...link, version })}">${version}</a>` : version;
  return [
    html`${name} ${version === archive.version && pill("info", "shown")} ${each.isWithdrawn && pill("warning", "withdrawn")}`,
    time(each.publishedAt),
    origin.via === "built-in"
      ? "Ships with Rug"
      : html`${origin.publisher}${origin.repository && `, from ${origin.repository}`}`,
  ];
}
