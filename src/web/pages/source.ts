import { Hono } from "hono";
import { html } from "hono/html";
import { decode } from "../../engine/project/encoding.ts";
import type { Registry } from "../../registry/registry.ts";
import type { Pages, WebEnv } from "../context.ts";
import { notFound } from "../page-error.ts";
import { RUG_ROUTE, shownRug, stepPath } from "../shown-rug.ts";
import { visible } from "../views/diff.ts";
import { page } from "../views/layout.ts";
import { paged } from "../views/paging.ts";
import type { Html } from "../views/parts.ts";
import { backTo } from "../views/rug.ts";

const PAGE_SIZE = 300;
const LARGEST_SHOWN = 200_000;

export function sourcePages({ registry }: { registry: Registry }): Pages {
  return new Hono<WebEnv>().get(`${RUG_ROUTE}/source`, async (context) => {
    const shown = await shownRug(context, registry);
    const { source } = await registry.load(shown.viewer, shown.archive);
    const paths = source.entries.map(({ path }) => path);
    const path = context.req.query("path");
    const above = backTo(shown);
    if (path === undefined) {
      const { items, links } = paged(context, paths.sort(), PAGE_SIZE);
      const rows = items.map(
        (each) =>
          html`<li><a href="${stepPath(shown.link, "source", { path: each })}"><code>${each}</code></a></li>`,
      );
      return page(context, { title: "Source", above, body: html`<ul class="rows">${rows}</ul>${links}` });
    }
    const [bytes] = paths.includes(path) ? await source.read([path]) : [];
    if (!bytes) throw notFound();
    const body = html`<p><a href="${stepPath(shown.link, "source")}">All files</a></p>
<div class="file"><p class="heading"><code>${visible(path)}</code></p>${contentOf(bytes)}</div>`;
    return page(context, { title: "Source", above, body });
  });
}

function contentOf(bytes: Uint8Array): Html {
  const text = bytes.length <= LARGEST_SHOWN ? decode(bytes)?.text : undefined;
  if (text === undefined) return html`<p class="quiet">This file is binary, or too large to show.</p>`;
  const rows = text
    .replace(/\n$/, "")
    .split("\n")
    .map((line, index) => html`<tr><td class="number">${index + 1}</td><td>${visible(line)}</td></tr>`);
  return html`<table class="code" role="presentation">${rows}</table>`;
}
