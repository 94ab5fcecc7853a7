import { randomBytes } from "node:crypto";
import { Hono } from "hono";
import { html } from "hono/html";
import type { Services } from "../../app/services.ts";
import type { Authorization, OAuth } from "../../delivery/github/oauth.ts";
import { localPath, type Pages, signInPath, type WebContext, type WebEnv } from "../context.ts";
import { dropCookie, readCookie, writeCookie } from "../cookies.ts";
import { PageError } from "../page-error.ts";
import { endSession, signedIn, startSession } from "../session.ts";
import { page } from "../views/layout.ts";

export const CALLBACK_PATH = "/sign-in/callback";

/** Kept, encrypted, in the browser that began it. That ties `state` to this browser. */
interface Attempt extends Authorization {
  returnTo: string;
}

const ATTEMPT = "rug-sign-in";
const ATTEMPT_LIFETIME = 15 * 60_000;
/** A browser drops a cookie of more than 4 KB. */
const LONGEST_RETURN = 2_500;

export function signInPages(services: Services): Pages {
  return new Hono<WebEnv>()
    .get("/sign-in", (context) => begin(context, services))
    .get(CALLBACK_PATH, (context) => finish(context, services))
    .post(
      "/sign-out",
      (context, next) => (context.var.visitor ? signedIn(context, next) : next()),
      async (context) => {
        await endSession(context, services);
        return context.redirect("/", 303);
      },
    );
}

function oauthOf({ users }: Services): OAuth {
  if (users.oauth) return users.oauth;
  const advice = "Whoever runs this server has to set GITHUB_CLIENT_ID and GITHUB_CLIENT_SECRET.";
  throw new PageError(503, "Signing in is not set up", advice);
}

function begin(context: WebContext, services: Services): Response {
  const random = (): string => randomBytes(32).toString("base64url");
  const returnTo = localPath(context.req.query("return"));
  const attempt: Attempt = {
    redirectUri: context.var.siteUrl + CALLBACK_PATH,
    state: random(),
    verifier: random(),
    returnTo: returnTo.length > LONGEST_RETURN ? (returnTo.split("?")[0] ?? "/") : returnTo,
  };
  const url = oauthOf(services).authorizeUrl(attempt);
  const sealed = services.store.cipher.encrypt(ATTEMPT, JSON.stringify(attempt));
  writeCookie(context, ATTEMPT, sealed, ATTEMPT_LIFETIME);
  return context.redirect(url);
}

async function finish(context: WebContext, services: Services): Promise<Response> {
  const { code, state } = context.req.query();
  const text = services.store.cipher.tryDecrypt(ATTEMPT, readCookie(context, ATTEMPT) ?? "");
  const attempt: Attempt | undefined = text ? JSON.parse(text) : undefined;
  const isOurs = attempt !== undefined && attempt.state === state;
  const tokens = isOurs && code ? await oauthOf(services).exchange(code, attempt) : undefined;
  const user = tokens && (await services.users.admit(tokens));
  const returnTo = attempt?.returnTo ?? "/";
  if (isOurs) dropCookie(context, ATTEMPT);
  if (!user) {
    const why = isOurs && !code ? "GitHub did not give its consent." : "That sign-in has expired.";
    const body = html`<p>${why} Nothing was changed.</p>
<p class="actions"><a class="button primary" href="${signInPath(returnTo)}">Try again</a></p>`;
    return page(context, { title: "You are not signed in", body, status: 400 });
  }
  await startSession(context, services, user);
  return context.redirect(returnTo);
}
