import { Hono } from "hono";
import { html } from "hono/html";
import { page } from "./page.ts";

export function homeRoutes(): Hono {
  const body = html`<p>Comment <code>/rug help</code> on an issue of a repository where the App is installed.</p>`;
  return new Hono().get("/", (context) => context.html(page("Rug is running", body)));
}
