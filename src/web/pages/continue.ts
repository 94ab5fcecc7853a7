import { Hono } from "hono";
import { html } from "hono/html";
import type { Services } from "../../app/services.ts";
import { SIGN_IN_REQUEST, type SignInRequest } from "../../automation/users.ts";
import { localPath, type Pages, type WebContext, type WebEnv } from "../context.ts";
import { PageError } from "../page-error.ts";
import { signedIn, visitorOf } from "../session.ts";
import { form } from "../views/forms.ts";
import { page } from "../views/layout.ts";
import { notice } from "../views/parts.ts";

/** Where the links of `Users.signInUrl` lead. */
export function continuePages({ store }: Services): Pages {
  const requestIn = async (context: WebContext, secret: string): Promise<SignInRequest> => {
    const request = await store.tickets.find<SignInRequest>(SIGN_IN_REQUEST, secret);
    if (!request)
      throw new PageError(410, "That link has expired or been used", "Ask Rug again for a new one.");
    const { login } = visitorOf(context).user;
    if (request.login && request.login.toLowerCase() !== login.toLowerCase()) {
      throw new PageError(403, "That link is for someone else", `You are signed in as ${login}.`);
    }
    return request;
  };
  return new Hono<WebEnv>()
    .get("/continue/:secret", signedIn, async (context) => {
      const { purpose } = await requestIn(context, context.req.param("secret"));
      const button = html`<button class="primary">Continue as ${visitorOf(context).user.login}</button>`;
      const body = html`<p class="lead">${purpose}</p>
<p>Go on only if you asked for this yourself.</p>${form(context, context.req.path, button)}`;
      return page(context, { title: "Confirm", body });
    })
    .post("/continue/:secret", signedIn, async (context) => {
      const secret = context.req.param("secret");
      const { job, returnTo } = await requestIn(context, secret);
      if (job) await store.jobs.add({ ...job, payload: { ...job.payload, user: visitorOf(context).user } });
      await store.tickets.revoke(SIGN_IN_REQUEST, secret);
      if (returnTo) return context.redirect(localPath(returnTo), 303);
      const body = notice("good", "You can close this page, and go back to where you asked.");
      return page(context, { title: "Confirmed", body });
    });
}
