import { Hono } from "hono";
import { html } from "hono/html";
import type { Services } from "../../app/services.ts";
import { installationsOf } from "../../delivery/github/installed.ts";
import { fullName } from "../../delivery/github/repository.ts";
import { repositoriesOf, type SeenRepository } from "../../delivery/github/user-repositories.ts";
import { currentPath, type Pages, type WebEnv } from "../context.ts";
import { notFound } from "../page-error.ts";
import { signedIn, visitorOf } from "../session.ts";
import { isRunnable, RUG_ROUTE, type ShownRug, shownRug, stepPath } from "../shown-rug.ts";
import { hidden } from "../views/forms.ts";
import { page } from "../views/layout.ts";
import { paged } from "../views/paging.ts";
import { type Html, pill } from "../views/parts.ts";
import { backTo } from "../views/rug.ts";
import { installPath } from "./install.ts";

const PAGE_SIZE = 20;

export function repositoryPages({ registry }: Services): Pages {
  return new Hono<WebEnv>().get(`${RUG_ROUTE}/repositories`, signedIn, async (context) => {
    const shown = await shownRug(context, registry);
    if (!isRunnable(shown.rug)) throw notFound();
    const { github } = visitorOf(context);
    const all = await repositoriesOf(github, await installationsOf(github));
    const writable = all.filter(({ mayWrite }) => mayWrite);
    const install = installPath(currentPath(context));
    const frame = { title: "Choose a repository", above: backTo(shown) };
    if (writable.length === 0) return page(context, { ...frame, body: installAdvice(install) });

    const { q: text = "", page: _, ...kept } = context.req.query();
    const { items, links } = paged(context, matching(writable, text), PAGE_SIZE);
    const body = html`<form class="search" role="search">${hidden(kept)}
<input type="search" name="q" value="${text}" aria-label="Search your repositories" placeholder="Search those that you can write to">
<button>Search</button>
</form>
${items.length > 0 ? html`<ul class="rows">${items.map((repository) => row(repository, shown))}</ul>` : html`<p>No repository matches.</p>`}
${links}
<p class="quiet">Missing one? <a href="${install}">Give Rug access to it</a> on GitHub, and you will come back here.</p>`;
    return page(context, { ...frame, body });
  });
}

export function installAdvice(path: string, what = "any repository that you can write to"): Html {
  return html`<p>Rug is not installed on ${what}. GitHub will ask where to install it, and bring you back here.</p>
<p class="actions"><a class="button primary" href="${path}">Install Rug on GitHub</a></p>
<p class="quiet">In an organisation, an owner may have to approve that first.</p>`;
}

/** The most recently pushed first. A pasted URL finds its repository too. */
function matching(repositories: SeenRepository[], text: string): SeenRepository[] {
  const name = text.trim().replace(/^https?:\/\/[^/]+\/([^/]+\/[^/]+?)(?:\.git|\/.*)?$/, "$1");
  const words = name.toLowerCase().split(/\s+/);
  return repositories
    .filter((repository) => words.every((word) => fullName(repository).toLowerCase().includes(word)))
    .sort((a, b) => b.pushedAt.localeCompare(a.pushedAt) || fullName(a).localeCompare(fullName(b), "en"));
}

function row(repository: SeenRepository, { link }: ShownRug): Html {
  const name = fullName(repository);
  return html`<li><a href="${stepPath(link, "form", { repository: name })}"><strong>${name}</strong>
${repository.isPrivate && pill("plain", "Private")} <span class="quiet">${repository.description}</span></a></li>`;
}
