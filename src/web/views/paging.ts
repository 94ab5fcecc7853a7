import { html } from "hono/html";
import type { WebContext } from "../context.ts";
import type { Content } from "./parts.ts";

/** From `?page=`, counted from 1. */
export function pageNumber({ req }: WebContext): number {
  const text = req.query("page") ?? "";
  return /^[1-9]\d{0,5}$/.test(text) ? Number(text) : 1;
}

export function pageLinks(context: WebContext, hasMore: boolean): Content {
  const number = pageNumber(context);
  const to = (other: number): string => {
    const query = new URL(context.req.url).searchParams;
    query.set("page", String(other));
    return `?${query}`;
  };
  return (
    (number > 1 || hasMore) &&
    html`<nav class="actions" aria-label="Pages">
${number > 1 && html`<a class="button" rel="prev" href="${to(number - 1)}">Previous</a>`}
<span class="quiet">Page ${number}</span>
${hasMore && html`<a class="button" rel="next" href="${to(number + 1)}">Next</a>`}
</nav>`
  );
}

export function paged<Item>(
  context: WebContext,
  all: Item[],
  size: number,
): { items: Item[]; links: Content } {
  const end = pageNumber(context) * size;
  return { items: all.slice(end - size, end), links: pageLinks(context, end < all.length) };
}
