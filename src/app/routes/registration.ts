import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { Hono } from "hono";
import { html } from "hono/html";
import { parse } from "yaml";
import { createClient, unlessRefused } from "../../delivery/github/client.ts";
import { packagePath } from "../../package-root.ts";
import type { Settings } from "../settings.ts";
import { type Html, page } from "./page.ts";

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

/**
 * GitHub's manifest flow, at Probot's paths. Probot's own pages read `app.yml` from the working directory,
 * point webhooks at a path that it does not serve, and accept a code from anyone.
 */
export function registrationRoutes(settings: Settings, save: (values: Record<string, string>) => void): Hono {
  const { organization } = settings;
  const state = randomBytes(16).toString("hex");
  const owner = organization ? `/organizations/${encodeURIComponent(organization)}` : "";
  const action = `${settings.github.webUrl}${owner}/settings/apps/new?state=${state}`;
  const again = page("That link has expired", html`<p><a href="/probot">Start again</a>.</p>`);
  return new Hono()
    .get("/", (context) => context.redirect("/probot"))
    .get("/probot", (context) =>
      context.html(form(action, settings.publicUrl, new URL(context.req.url).origin)),
    )
    .get("/probot/setup", async (context) => {
      const { code, state: returned } = context.req.query();
      const app = code && returned === state ? await exchange(settings, code) : undefined;
      if (!app) return context.html(again, 400);
      save(app.values);
      // The server ends now, and would otherwise wait for the browser to hang up.
      context.header("connection", "close");
      return context.redirect(`${app.url}/installations/new`);
    });
}

function form(action: string, publicUrl: string | undefined, origin: string): Html {
  const url = publicUrl ?? origin;
  const manifest = {
    ...parse(readFileSync(packagePath("app.yml"), "utf8")),
    url,
    hook_attributes: { url: `${url}/api/github/webhooks` },
    redirect_url: `${url}/probot/setup`,
  };
  const warning = html`<p><strong>GitHub cannot reach that address.</strong> Set <code>RUG_PUBLIC_URL</code> to this
server's public address, or to that of a tunnel to it, and start Rug again.</p>`;
  return page(
    "Register Rug",
    html`<p>This creates a GitHub App of your own and saves its keys in <code>.env</code>.
GitHub then asks which repositories to install it on.</p>
<p>Webhooks will go to <code>${manifest.hook_attributes.url}</code>.</p>
${LOOPBACK.test(new URL(url).hostname) ? warning : ""}
<form method="post" action="${action}">
<input type="hidden" name="manifest" value="${JSON.stringify(manifest)}">
<button>Register the GitHub App</button>
</form>
<p>For an organisation's repositories, first set <code>GH_ORG</code> to its name. If you have an App already, set
<code>APP_ID</code>, <code>PRIVATE_KEY</code> and <code>WEBHOOK_SECRET</code> instead.</p>`,
  );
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
