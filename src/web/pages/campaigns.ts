import { Hono } from "hono";
import { html } from "hono/html";
import type { Services } from "../../app/services.ts";
import { ACTIONS, act } from "../../automation/campaigns/actions.ts";
import {
  type Campaign,
  type CampaignOrder,
  campaignPath,
  entriesOf,
  findCampaign,
} from "../../automation/campaigns/campaign.ts";
import { installationsOf } from "../../delivery/github/installed.ts";
import { fullName } from "../../delivery/github/repository.ts";
import { repositoriesOf, seenBy } from "../../delivery/github/user-repositories.ts";
import { RugError } from "../../engine/errors.ts";
import { showForm, submitForm } from "../campaigns/form-page.ts";
import { campaignPage, campaignRow, entryPage, type SeenCampaign } from "../campaigns/views.ts";
import type { Pages, WebContext, WebEnv } from "../context.ts";
import { notFound, PageError } from "../page-error.ts";
import { formOf, signedIn, visitorOf } from "../session.ts";
import { RUG_ROUTE } from "../shown-rug.ts";
import { type Page, page } from "../views/layout.ts";
import { pageLinks, pageNumber } from "../views/paging.ts";

const PAGE_SIZE = 30;

export function campaignPages(services: Services): Pages {
  return new Hono<WebEnv>()
    .get(`${RUG_ROUTE}/campaign`, signedIn, (context) => showForm(context, services))
    .post(signedIn, (context) => submitForm(context, services))
    .get("/campaigns", signedIn, async (context) => page(context, await ownCampaigns(context, services)))
    .get("/campaigns/:id", signedIn, async (context) =>
      page(context, campaignPage(context, await seenCampaign(context, services))),
    )
    .post(signedIn, (context) => steer(context, services))
    .get("/campaigns/:id/:repository{[0-9]{1,15}}", signedIn, async (context) =>
      page(context, await repositoryPage(context, services)),
    );
}

async function ownCampaigns(context: WebContext, { store }: Services): Promise<Page> {
  const offset = (pageNumber(context) - 1) * PAGE_SIZE;
  const own = await store.campaigns.list<CampaignOrder>(visitorOf(context).user.login, offset, PAGE_SIZE + 1);
  const body =
    own.length === 0
      ? html`<p>You have started none. Pick an editor from <a href="/">the catalog</a>, and run it in many repositories.</p>`
      : html`<ul class="rows">${own.slice(0, PAGE_SIZE).map(campaignRow)}</ul>${pageLinks(context, own.length > PAGE_SIZE)}`;
  return { title: "Campaigns", body };
}

async function campaignAt(context: WebContext, services: Services): Promise<Campaign> {
  const campaign = await findCampaign(services, context.req.param("id") ?? "");
  if (!campaign) throw notFound();
  return campaign;
}

/** GitHub is asked each time, with the visitor's own token. */
async function seenCampaign(context: WebContext, services: Services): Promise<SeenCampaign> {
  const { github, user } = visitorOf(context);
  const campaign = await campaignAt(context, services);
  const within = (await installationsOf(github)).filter(({ id }) => id === campaign.installationId);
  const theirs = new Map((await repositoriesOf(github, within)).map((each) => [each.id, each]));
  const all = await entriesOf(services, campaign.id);
  const entries = all.flatMap((entry) => {
    const repository = theirs.get(entry.repository.id);
    return repository ? [{ ...entry, repository }] : [];
  });
  if (user.login === campaign.requester) return { campaign, entries, all };
  if (entries.length === 0) throw notFound();
  return { campaign, entries };
}

async function repositoryPage(context: WebContext, services: Services): Promise<Page> {
  const campaign = await campaignAt(context, services);
  const id = Number(context.req.param("repository"));
  const [entry] = await entriesOf(services, campaign.id, id);
  // The id counts, since a name can pass to another repository.
  const repository = entry && (await seenBy(visitorOf(context).github, fullName(entry.repository)));
  if (!(entry && repository?.id === id)) throw notFound();
  return entryPage(
    campaign,
    { ...entry, repository },
    await services.store.campaignEntries.changesOf(campaign.id, id),
  );
}

async function steer(context: WebContext, services: Services): Promise<Response> {
  const campaign = await campaignAt(context, services);
  const fields = await formOf(context);
  const action = ACTIONS.find(({ name }) => name === fields.action);
  if (!action || visitorOf(context).user.login !== campaign.requester) throw notFound();
  // An old page would confirm previews that it does not show. They are led to the new one.
  const isStale = action.name === "confirm" && fields.round !== String(campaign.round);
  try {
    if (!isStale) await act(services, campaign, action);
  } catch (error) {
    if (!(error instanceof RugError)) throw error;
    throw new PageError(
      409,
      "The campaign has moved on",
      `${error.message} Go back, and load the page again.`,
    );
  }
  return context.redirect(campaignPath(campaign.id), 303);
}
