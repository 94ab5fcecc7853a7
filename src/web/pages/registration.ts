import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { Hono } from "hono";
import { html } from "hono/html";
import { parse } from "yaml";
import type { Settings } from "../../app/settings.ts";
import { createClient, unlessRefused } from "../../delivery/github/client.ts";
import { packagePath } from "../../package-root.ts";
import type { Pages, WebEnv } from "../context.ts";
import { type Page, page } from "../views/layout.ts";
import { notice } from "../views/parts.ts";
import { INSTALLED_PATH } from "./install.ts";
import { CALLBACK_PATH } from "./sign-in.ts";

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

/**
 * GitHub's manifest flow, at Probot's paths. Probot's own pages read `app.yml` from the working directory,
 * point webhooks at a path that it does not serve, and accept a code from anyone.
 */
export function registrationPages(settings: Settings, save: (values: Record<string, string>) => void): Pages {
  const { organization } = settings;
  const state = randomBytes(16).toString("hex");
  const owner = organization ? `/organizations/${encodeURIComponent(organization)}` : "";
  const action = `${settings.github.webUrl}${owner}/settings/apps/new?state=${state}`;
  const again = { title: "That link has expired", body: html`<p><a href="/probot">Start again</a>.</p>` };
  return new Hono<WebEnv>()
    .get("/probot", (context) => page(context, form(action, context.var.siteUrl)))
    .get("/probot/setup", async (context) => {
      const { code, state: returned } = context.req.query();
      const app = code && returned === state ? await exchange(settings, code) : undefined;
      if (!app) return page(context, { ...again, status: 400 });
      save(app.values);
      // The server ends now, and would otherwise wait for the browser to hang up.
      context.header("connection", "close");
      return context.redirect(`${app.url}/installations/new`);
    });
}

function form(action: string, url: string): Page {
  const manifest = {
    ...parse(readFileSync(packagePath("app.yml"), "utf8")),
    url,
    hook_attributes: { url: `${url}/api/github/webhooks` },
    redirect_url: `${url}/probot/setup`,
    callback_urls: [url + CALLBACK_PATH],
    setup_url: url + INSTALLED_PATH,
    setup_on_update: true,
  };
  const warning = html`<strong>GitHub cannot reach that address.</strong> Set <code>RUG_PUBLIC_URL</code> to this
server's public address, or to that of a tunnel to it, and start Rug again.`;
  const body = html`<p>This creates a GitHub App of your own and saves its keys in <code>.env</code>.
GitHub then asks which repositories to install it on.</p>
<p>Webhooks will go to <code>${manifest.hook_attributes.url}</code>.</p>
${LOOPBACK.test(new URL(url).hostname) && notice("warning", warning)}
<form method="post" action="${action}">
<input type="hidden" name="manifest" value="${JSON.stringify(manifest)}">
<button class="primary">Register the GitHub App</button>
</form>
<p>For an organisation's repositories, first set <code>GH_ORG</code> to its name. If you have an App already, set
<code>APP_ID</code>, <code>PRIVATE_KEY</code> and <code>WEBHOOK_SECRET</code> instead.</p>`;
  return { title: "Register Rug", body };
}

async function exchange(
  { github }: Settings,
  code: string,
): Promise<{ url: string; values: Record<string, string> } | undefined> {
  const data = await unlessRefused(createClient(github).rest.apps.createFromManifest({ code }));
  if (!data) return undefined;
  const values = {
    APP_ID: String(data.id),
    // On one line and without quotes, so that Docker's --env-file reads it too.
    PRIVATE_KEY: Buffer.from(data.pem).toString("base64"),
    WEBHOOK_SECRET: data.webhook_secret ?? "",
    GITHUB_CLIENT_ID: data.client_id,
    GITHUB_CLIENT_SECRET: data.client_secret,
  };
  return { url: data.html_url, values };
}
