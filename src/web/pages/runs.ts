import { Hono } from "hono";
import { html } from "hono/html";
import type { Services } from "../../app/services.ts";
import { runPagePath } from "../../automation/recorded-edit.ts";
import { installationsOf } from "../../delivery/github/installed.ts";
import { repositoriesOf, seenBy } from "../../delivery/github/user-repositories.ts";
import type { RunFilter, RunHeading } from "../../store/runs.ts";
import type { Pages, Visitor, WebEnv } from "../context.ts";
import { notFound } from "../page-error.ts";
import { signedIn, visitorOf } from "../session.ts";
import { page } from "../views/layout.ts";
import { verdictOf } from "../views/outcomes.ts";
import { pageLinks, pageNumber } from "../views/paging.ts";
import { type Html, pill, time } from "../views/parts.ts";
import { runPage, titleOfRun } from "../views/run.ts";

const PAGE_SIZE = 30;

export function runPages({ store }: Services): Pages {
  return new Hono<WebEnv>()
    .get("/runs", signedIn, async (context) => {
      const name = context.req.query("repository");
      const filter = await filterFor(visitorOf(context), name);
      const runs = await store.runs.list(filter, (pageNumber(context) - 1) * PAGE_SIZE, PAGE_SIZE + 1);
      const body =
        runs.length === 0
          ? html`<p>There are none yet. Pick a Rug from <a href="/">the catalog</a>, or comment <code>/rug help</code> on an issue.</p>`
          : html`<ul class="rows">${runs.slice(0, PAGE_SIZE).map(row)}</ul>${pageLinks(context, runs.length > PAGE_SIZE)}`;
      return page(context, { title: name ? `Runs in ${name}` : "Runs", body });
    })
    .get("/runs/:id", signedIn, async (context) => {
      const run = await store.runs.find(context.req.param("id"));
      if (!(run && (await maySee(visitorOf(context), run)))) throw notFound();
      return page(context, runPage(context, run));
    });
}

/** GitHub is asked each time. The id counts, since a name can pass to another repository. */
async function maySee({ github, user }: Visitor, run: RunHeading): Promise<boolean> {
  if (run.repositoryId === undefined) return run.requester === user.login;
  return (await seenBy(github, run.repositoryName))?.id === run.repositoryId;
}

async function filterFor({ github, user }: Visitor, name?: string): Promise<RunFilter> {
  if (name) {
    const repository = await seenBy(github, name);
    if (!repository) throw notFound();
    return { repositoryIds: [repository.id] };
  }
  const repositories = await repositoriesOf(github, await installationsOf(github));
  return { repositoryIds: repositories.map(({ id }) => id), creator: user.login };
}

function row(run: RunHeading): Html {
  const { tone, label } = verdictOf(run);
  return html`<li><a href="${runPagePath(run.id)}"><strong>${titleOfRun(run)}</strong> ${pill(tone, label)}
<span class="quiet">${run.requester && `${run.requester}, `}${time(run.startedAt)}</span></a></li>`;
}
