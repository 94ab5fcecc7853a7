import { html } from "hono/html";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { currentPath, signInPath, type WebContext } from "../context.ts";
import { STYLESHEET_PATH } from "../stylesheet.ts";
import { form } from "./forms.ts";
import type { Content, Html } from "./parts.ts";

export interface Page {
  title: string;
  /** Above the title. */
  above?: Html;
  body: Html;
  status?: ContentfulStatusCode;
  /** Seconds after which the browser loads the page again. */
  refresh?: number;
}

/** For those who have signed in. */
const NAVIGATION = [
  { label: "Runs", path: "/runs" },
  { label: "Campaigns", path: "/campaigns" },
  { label: "Secrets", path: "/secrets" },
];

export function page(context: WebContext, content: Page): Response | Promise<Response> {
  const { title, above, body, status = 200, refresh } = content;
  context.header("cache-control", "private, no-cache");
  return context.html(
    html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
${refresh && html`<meta http-equiv="refresh" content="${refresh}">`}
<title>${title} · Rug</title>
<link rel="stylesheet" href="${STYLESHEET_PATH}">
<link rel="icon" href="/assets/icon.svg">
<a class="skip" href="#content">Skip to the content</a>
<header class="site">
  <a class="brand" href="/"><img src="/assets/icon.svg" alt="" width="24" height="24">Rug</a>
  <nav aria-label="Site"><a href="/">Catalog</a>${account(context)}</nav>
</header>
<main id="content">
${above}
<h1>${title}</h1>
${body}
</main>
</html>`,
    status,
  );
}

function account(context: WebContext): Content {
  const { visitor, canSignIn } = context.var;
  if (!visitor) {
    const path = currentPath(context);
    return canSignIn && html`<a href="${signInPath(path.startsWith("/sign-in") ? "/" : path)}">Sign in</a>`;
  }
  return html`${NAVIGATION.map(({ label, path }) => html`<a href="${path}">${label}</a>`)}
${form(context, "/sign-out", html`<button class="link">Sign out <span class="login">${visitor.user.login}</span></button>`)}`;
}
