import { createHash, randomBytes } from "node:crypto";
import { html } from "hono/html";
import type { Services } from "../../app/services.ts";
import { campaignPath } from "../../automation/campaigns/campaign.ts";
import { runsInCampaigns, trialRun } from "../../automation/campaigns/preview.ts";
import { parseSelector } from "../../automation/campaigns/selector.ts";
import { startCampaign } from "../../automation/campaigns/start.ts";
import { type Installation, installationsOf } from "../../delivery/github/installed.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { withoutSecrets } from "../../delivery/secrets.ts";
import { RugError } from "../../engine/errors.ts";
import { currentPath, type WebContext } from "../context.ts";
import { type Answers, fieldOf } from "../flow/answers.ts";
import { parameterField } from "../flow/form-view.ts";
import { notFound } from "../page-error.ts";
import { installPath } from "../pages/install.ts";
import { installAdvice } from "../pages/repositories.ts";
import { formOf, visitorOf } from "../session.ts";
import { type ShownRug, shownRug, stepPath } from "../shown-rug.ts";
import { type Field, field, form, hidden } from "../views/forms.ts";
import { type Page, page } from "../views/layout.ts";
import { backTo } from "../views/rug.ts";

interface Choice extends ShownRug {
  /** Those in which the visitor can run this Rug. */
  installations: Installation[];
}

/** By the name of the field. */
type Errors = Record<string, string>;

const SELECTOR_HINT = html`Such as <code>shop-* !shop-old topic:billing language:java</code>, or <code>*</code> for all. To look at the code too, end with <code>path:</code> and a path expression.`;

export async function showForm(context: WebContext, services: Services): Promise<Response> {
  const choice = await choiceOf(context, services);
  const prefilled = Object.entries(choice.link.parameters ?? {}).map(([name, value]) => [
    fieldOf(name),
    value,
  ]);
  return page(context, formPage(context, choice, Object.fromEntries(prefilled)));
}

export async function submitForm(context: WebContext, services: Services): Promise<Response> {
  const choice = await choiceOf(context, services);
  const answers = await formOf(context);
  const started = await start(context, services, choice, answers).catch((error: unknown) => {
    if (!(error instanceof RugError)) throw error;
    return { repos: error.message };
  });
  if (typeof started === "string") return context.redirect(campaignPath(started), 303);
  return page(context, { ...formPage(context, choice, answers, started), status: 422 });
}

async function choiceOf(context: WebContext, { registry }: Services): Promise<Choice> {
  const shown = await shownRug(context, registry);
  if (!runsInCampaigns(shown.rug)) throw notFound();
  const { archive } = shown;
  const installations: Installation[] = [];
  // A private archive runs only in its owner's repositories.
  for (const each of await installationsOf(visitorOf(context).github))
    if (await registry.find({ ownerIds: [each.owner.id] }, { ...archive, range: archive.version }))
      installations.push(each);
  return { ...shown, installations };
}

/** Returns the campaign's id, or what is wrong. */
async function start(
  context: WebContext,
  services: Services,
  { archive: { group, artifact, version }, rug, viewer, installations }: Choice,
  answers: Answers,
): Promise<string | Errors> {
  const installation = installations.find(({ owner }) => owner.login === answers.owner);
  if (!installation) return { owner: "Choose an owner from the list." };
  const { owner } = installation;
  const typed = answers.repos?.trim() ?? "";
  const selector = parseSelector(typed, owner.login);
  // A field that is left empty means the default.
  const given = rug.parameters.map(({ name }) => [name, answers[fieldOf(name)]]).filter(([, value]) => value);
  const parameters = Object.fromEntries(given);
  const published = { group, artifact, version };
  const archive = await services.registry.load(viewer, published);
  const trial = await trialRun(services.delivery.engine, { archive, rug }, parameters);
  const { problems = [] } = withoutSecrets(trial, parameters);
  if (problems.length > 0)
    return Object.fromEntries(problems.map(({ name, message }) => [fieldOf(name), message]));

  const { user } = visitorOf(context);
  const base = answers.base?.trim() || undefined;
  const asked = { archive: { published }, rug: { name: rug.name, kind: rug.kind }, parameters, base };
  const order = { ...asked, ownerId: owner.id, selector, typed };
  // A second click on the same form leads to the campaign of the first.
  const key = `web/${user.id}/${createHash("sha256")
    .update(JSON.stringify([answers.click, order]))
    .digest("hex")}`;
  return (
    await startCampaign(services, { key, installationId: installation.id, requester: user.login, order })
  ).id;
}

function formPage(context: WebContext, choice: Choice, answers: Answers, errors: Errors = {}): Page {
  const { rug, archive, link, label, installations } = choice;
  const frame = { title: `${label} in many repositories`, above: backTo(choice) };
  if (installations.length === 0) return { ...frame, body: installAdvice(installPath(currentPath(context))) };
  const owners = installations.map(({ owner: { login } }) => ({ value: login, label: login }));
  const parameters = rug.parameters.filter(
    ({ name, displayable, required }) => displayable || required || answers[fieldOf(name)],
  );
  const specs: Field[] = [
    { name: "owner", label: "Owner", choices: owners },
    { name: "repos", label: "Repositories", hint: SELECTOR_HINT },
    ...parameters.map(parameterField),
    { name: "base", label: "Base branch", hint: "Empty for each repository's default.", isOptional: true },
  ];
  const fields = specs.map((spec) =>
    field({ ...spec, value: answers[spec.name] ?? spec.value, error: errors[spec.name] }),
  );
  const action = stepPath({ ...link, version: archive.version, parameters: {} }, "campaign");
  const click = hidden({ click: randomBytes(16).toString("base64url") });
  const body = html`<p class="lead">${asSentence(rug.description)}</p>
${form(context, action, html`${click}${fields}<p class="actions"><button class="primary">Preview</button></p>`)}
<p class="quiet">Nothing is pushed until you have seen the diffs and agreed to them.</p>`;
  return { ...frame, body };
}
