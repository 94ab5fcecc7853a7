import { Hono } from "hono";
import { html } from "hono/html";
import type { Logger } from "pino";
import type { Services } from "../app/services.ts";
import { GitTransferError } from "../delivery/git/errors.ts";
import { statusOf } from "../delivery/github/client.ts";
import { RateLimitError } from "../delivery/github/rate-limit.ts";
import { currentPath, type Pages, signInPath, type WebContext, type WebEnv } from "./context.ts";
import { notFound, PageError } from "./page-error.ts";
import { CATALOG_PAGES, PAGES } from "./pages/index.ts";
import { registrationPages } from "./pages/registration.ts";
import { recognizeVisitor } from "./session.ts";
import { STYLESHEET } from "./stylesheet.ts";
import { page } from "./views/layout.ts";

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><rect width="24" height="24" rx="5" fill="#a8402a"/><path d="M12 4.5 19.5 12 12 19.5 4.5 12Z" fill="none" stroke="#fff" stroke-width="1.6"/><path d="m12 9 3 3-3 3-3-3Z" fill="#fff"/></svg>`;

/** Every page of a registered App. It answers any path, so it is mounted last. */
export function webSite(services: Services): Pages {
  const pages = new Hono<WebEnv>().use(recognizeVisitor(services));
  for (const group of PAGES) pages.route("/", group(services));
  return siteOf(pages, services);
}

/** The catalog, and the pages that register the App. */
export function unregisteredSite(
  services: Pick<Services, "registry" | "settings" | "log">,
  save: (values: Record<string, string>) => void,
): Pages {
  const pages = registrationPages(services.settings, save);
  for (const group of CATALOG_PAGES) pages.route("/", group(services));
  return siteOf(pages, services);
}

/** Gives pages their assets, their content policy and their error pages. */
function siteOf(pages: Pages, { settings, log }: Pick<Services, "settings" | "log">): Pages {
  // A form's redirects count as its action, and some lead to GitHub.
  const policy = `default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self' ${settings.github.webUrl}; base-uri 'none'; frame-ancestors 'none'`;
  const asset = (type: string, seconds: number): Record<string, string> => ({
    "content-type": type,
    "cache-control": `public, max-age=${seconds}`,
  });
  return new Hono<WebEnv>()
    .onError((error, context) => errorPage(context, error, log))
    .use(async (context, next) => {
      context.set("siteUrl", settings.publicUrl ?? new URL(context.req.url).origin);
      context.header("content-security-policy", policy);
      await next();
    })
    .get("/assets/site.css", (context) => context.body(STYLESHEET, 200, asset("text/css", 31_536_000)))
    .get("/assets/icon.svg", (context) => context.body(ICON, 200, asset("image/svg+xml", 86_400)))
    .route("/", pages)
    .all("*", () => {
      throw notFound();
    });
}

function errorPage(context: WebContext, error: Error, log: Logger): Response | Promise<Response> {
  if (!(error instanceof PageError)) log.error({ err: error }, "A request failed");
  const { status, title, message } = error instanceof PageError ? error : explain(error);
  // Signing in is what helps with a revoked token, and may bring a private page into view.
  const maySignIn = context.var.canSignIn && (status === 401 || (status === 404 && !context.var.visitor));
  const body = html`<p>${message}</p>
<p class="actions">${maySignIn && html`<a class="button primary" href="${signInPath(currentPath(context))}">Sign in with GitHub</a>`}
<a class="button" href="/">Go to the catalog</a></p>`;
  return page(context, { title, body, status });
}

function explain(error: Error): PageError {
  if (error instanceof RateLimitError)
    return new PageError(503, "GitHub asks Rug to slow down", error.message);
  const status = statusOf(error);
  if (status === 401) return new PageError(401, "Sign in again", "GitHub no longer accepts your sign-in.");
  if (status || error instanceof GitTransferError)
    return new PageError(502, "GitHub did not answer as it should", "Try again in a minute.");
  return new PageError(500, "Something went wrong", "Try again. The server's log has the cause.");
}
