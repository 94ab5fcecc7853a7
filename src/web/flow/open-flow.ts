import { html } from "hono/html";
import type { Services } from "../../app/services.ts";
import { mayCreate } from "../../delivery/generate/creator.ts";
import { installationFor, installationsOf } from "../../delivery/github/installed.ts";
import { fullName } from "../../delivery/github/repository.ts";
import { seenBy } from "../../delivery/github/user-repositories.ts";
import { currentPath, type WebContext } from "../context.ts";
import { notFound, PageError } from "../page-error.ts";
import { installPath } from "../pages/install.ts";
import { installAdvice } from "../pages/repositories.ts";
import { visitorOf } from "../session.ts";
import { isRunnable, type ShownRug, shownRug, stepPath } from "../shown-rug.ts";
import type { Page } from "../views/layout.ts";
import { backTo } from "../views/rug.ts";
import type { Flow } from "./answers.ts";

/** What the form's URL asks for, or the page that says what has to be done first. */
export async function openFlow(context: WebContext, services: Services): Promise<Flow | Page> {
  const shown = await shownRug(context, services.registry);
  const name = context.req.query("repository");
  if (name && isRunnable(shown.rug)) return intoRepository(context, services, shown, name);
  if (shown.rug.kind === "generator") return intoNewRepository(context, shown);
  throw notFound();
}

async function intoRepository(
  context: WebContext,
  { installations }: Services,
  shown: ShownRug,
  name: string,
): Promise<Flow | Page> {
  const repository = await seenBy(visitorOf(context).github, name);
  if (!repository) throw notFound();
  if (!repository.mayWrite) {
    const why = "It is archived, or you may only read it. Ask one of its maintainers to press the button.";
    throw new PageError(403, `You cannot write to ${fullName(repository)}`, why);
  }
  const installation = await installationFor(installations, repository);
  if (!installation) return installFirst(context, shown, fullName(repository));
  return { ...shown, into: { installationId: installation.id, repository } };
}

async function intoNewRepository(context: WebContext, shown: ShownRug): Promise<Flow | Page> {
  const { github, user } = visitorOf(context);
  // Being a collaborator lists another person's installation too.
  const theirs = (await installationsOf(github)).filter(
    ({ owner }) => owner.isOrganization || owner.id === user.id,
  );
  if (theirs.length === 0) return installFirst(context, shown, "your account or your organisations");
  const owners = theirs.filter(mayCreate).map(({ owner }) => owner);
  if (owners.length > 0) return { ...shown, into: { owners } };
  const body = html`<p>The App has not been given the Administration permission, which creating a repository needs.
It can add the project to a repository that exists, an empty one included.</p>
<p class="actions"><a class="button primary" href="${stepPath(shown.link, "repositories")}">Choose a repository</a></p>`;
  return { title: "Rug cannot create repositories for you", above: backTo(shown), body };
}

function installFirst(context: WebContext, shown: ShownRug, where: string): Page {
  const body = installAdvice(installPath(currentPath(context)), where);
  return { title: "Install Rug first", above: backTo(shown), body };
}
