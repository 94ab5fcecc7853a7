import { Hono } from "hono";
import { html } from "hono/html";
import { plural } from "../../delivery/markdown.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { buttonLabel, runPath } from "../../registry/button.ts";
import type { Registry } from "../../registry/registry.ts";
import { RUG_KINDS, type SearchHit } from "../../registry/search.ts";
import type { ArchiveVersion } from "../../store/archives.ts";
import type { Pages, WebEnv } from "../context.ts";
import { isRunnable, viewerOf } from "../shown-rug.ts";
import { hidden } from "../views/forms.ts";
import { page } from "../views/layout.ts";
import { paged } from "../views/paging.ts";
import { type Html, pill } from "../views/parts.ts";
import { kindLabel, registrationNotice } from "../views/rug.ts";

const PAGE_SIZE = 60;

export function catalogPages({ registry }: { registry: Registry }): Pages {
  return new Hono<WebEnv>().get("/", async (context) => {
    const { q: text, tag } = context.req.query();
    const kind = RUG_KINDS.find((known) => known === context.req.query("kind"));
    const hits = await registry.search(await viewerOf(context), { text, kind, tags: tag ? [tag] : [] });
    // Without words to rank by, what a visitor can run from here comes first.
    if (!text) hits.sort((a, b) => Number(isRunnable(b.rug)) - Number(isRunnable(a.rug)));
    const { items, links } = paged(context, hits, PAGE_SIZE);
    const kinds = RUG_KINDS.map(
      (each) => html`<option value="${each}"${each === kind && " selected"}>${kindLabel(each)}s</option>`,
    );
    const body = html`<p class="lead">Small, tested programs that change code. Pick one, see its diff on your repository, and get a pull request.</p>
${registrationNotice(context)}
<form class="search" role="search" action="/">${hidden({ tag })}
<input type="search" name="q" value="${text}" aria-label="Search the catalog" placeholder="Search by name, word or tag">
<select name="kind" aria-label="Kind"><option value="">All kinds</option>${kinds}</select>
<button>Search</button>
</form>
<p class="quiet">${hits.length === 0 ? "No Rug matches" : plural(hits.length, "Rug")}${tag && html` with the tag <strong>${tag}</strong>`}.
${Boolean(text || tag || kind) && html`<a href="/">Show all</a>`}</p>
${items.length > 0 && html`<ul class="cards">${items.map(card)}</ul>`}
${links}`;
    return page(context, { title: "Catalog", body });
  });
}

function card({ archive, rug }: SearchHit<ArchiveVersion>): Html {
  const path = runPath({ group: archive.group, artifact: archive.artifact, name: rug.name });
  return html`<li>
<h2><a href="${path}">${buttonLabel(rug.name)}</a></h2>
<p>${asSentence(rug.description)}</p>
<p class="facts">${pill("plain", kindLabel(rug.kind))} ${archive.isPrivate && pill("warning", "Private")}
<span>${archiveName(archive)} ${archive.version}</span></p>
</li>`;
}
