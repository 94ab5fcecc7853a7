import { Hono } from "hono";
import { html } from "hono/html";
import type { Services } from "../../app/services.ts";
import { NotAdminError, SecretKeeper } from "../../automation/secrets/keeper.ts";
import { RugError } from "../../engine/errors.ts";
import type { SecretInfo } from "../../store/secrets.ts";
import { type Pages, type WebContext, type WebEnv, withQuery } from "../context.ts";
import { PageError } from "../page-error.ts";
import { formOf, signedIn, visitorOf } from "../session.ts";
import { field, form, hidden } from "../views/forms.ts";
import { page } from "../views/layout.ts";
import { type Html, notice, table, time } from "../views/parts.ts";

type Typed = Record<string, string>;

export function secretPages({ store }: Services): Pages {
  const keeperOf = (context: WebContext): Promise<SecretKeeper> =>
    SecretKeeper.open(store.secrets, visitorOf(context).github, teamIn(context)).catch((error: unknown) => {
      if (!(error instanceof RugError)) throw error;
      throw new PageError(
        error instanceof NotAdminError ? 403 : 422,
        "Those secrets are not yours",
        error.message,
      );
    });
  return new Hono<WebEnv>()
    .get("/secrets", signedIn, async (context) => secretsPage(context, await keeperOf(context)))
    .post("/secrets", signedIn, async (context) => {
      const [keeper, typed] = [await keeperOf(context), await formOf(context)];
      try {
        await change(keeper, typed);
      } catch (error) {
        if (!(error instanceof RugError)) throw error;
        return secretsPage(context, keeper, typed, error.message);
      }
      return context.redirect(pathOf(context), 303);
    });
}

function teamIn({ req }: WebContext): string | undefined {
  return req.query("team")?.trim() || undefined;
}

function pathOf(context: WebContext): string {
  return withQuery("/secrets", { team: teamIn(context) });
}

function change(keeper: SecretKeeper, { remove, name = "", value = "", ...lists }: Typed): Promise<void> {
  if (remove) return keeper.remove(remove);
  const split = (text = ""): string[] => text.split(/[\s,]+/).filter(Boolean);
  return keeper.set({ name: name.trim(), value, hosts: split(lists.hosts), for: split(lists.for) });
}

async function secretsPage(
  context: WebContext,
  keeper: SecretKeeper,
  typed: Typed = {},
  problem?: string,
): Promise<Response> {
  const team = teamIn(context);
  const secrets = await keeper.list();
  const hint = "An organisation or a repository, as acme or acme/shop. Leave it empty for your own.";
  const body = html`${problem && notice("bad", problem)}
<p class="lead">A handler asks for one as <code>secret://${team ? "team" : "user"}?path=NAME</code>. Its value is never shown again.</p>
${secrets.length > 0 ? secretsTable(context, secrets) : html`<p>There are none yet.</p>`}
<h2>Set a secret</h2>
${form(context, pathOf(context), secretFields(keeper, typed))}
<h2>Other secrets</h2>
<form action="/secrets">${field({ name: "team", label: "Team", value: team, hint, isOptional: true })}<button>Show</button></form>`;
  return page(context, {
    title: team ? `Secrets of ${team}` : "Your secrets",
    body,
    status: problem ? 422 : 200,
  });
}

function secretsTable(context: WebContext, secrets: SecretInfo[]): Html {
  const rows = secrets.map(({ path, hosts, archives, repositories, setBy, setAt }) => [
    html`<code>${path}</code>`,
    hosts.join(", "),
    [...archives, ...repositories.map(({ name }) => name)].join(", ") || "this repository",
    html`${time(setAt)} by ${setBy}`,
    form(
      context,
      pathOf(context),
      html`${hidden({ remove: path })}<button aria-label="Remove ${path}">Remove</button>`,
    ),
  ]);
  return table("Secrets", ["Name", "Goes to", "For", "Set", "Action"], rows);
}

/** The value is never sent back, not even to correct a form. */
function secretFields({ holder }: SecretKeeper, typed: Typed): Html {
  const users =
    "Archives as group:artifact, and repositories as owner/name. Anyone who may write to such a repository can use it.";
  return html`${field({ name: "name", label: "Name", value: typed.name, hint: "Such as slack/token. It replaces a secret of that name." })}
${field({ name: "value", label: "Value", type: "password" })}
${field({ name: "hosts", label: "Hosts", value: typed.hosts, hint: "Where it may be sent, such as slack.com." })}
${holder.kind !== "repository" && field({ name: "for", label: "For the handlers of", value: typed.for, hint: users })}
<button class="primary">Save</button>`;
}
