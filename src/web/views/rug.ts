import { html } from "hono/html";
import { archiveName, type RugKind } from "../../engine/archive/archive.ts";
import { runPath } from "../../registry/button.ts";
import type { WebContext } from "../context.ts";
import type { ShownRug } from "../shown-rug.ts";
import { type Content, type Html, notice } from "./parts.ts";

export function kindLabel(kind: RugKind): string {
  return kind.charAt(0).toUpperCase() + kind.slice(1).replace("-", " ");
}

/** Above the title of a page that belongs to a Rug. */
export function backTo({ link, label, archive }: ShownRug): Html {
  return html`<p class="facts"><a href="${runPath(link)}">${label}</a> <span>${archiveName(archive)} ${archive.version}</span></p>`;
}

export function registrationNotice(context: WebContext): Content {
  return (
    !context.var.isRegistered &&
    notice(
      "info",
      html`This server has no GitHub App yet, so it cannot open pull requests. <a href="/probot">Register one</a>.`,
    )
  );
}

/** Text that one click selects whole, since there is no script to copy it. */
export function toCopy(text: string): Html {
  return html`<pre class="copy"><code>${text}</code></pre>`;
}
