import { Hono } from "hono";
import { html } from "hono/html";
import { clip } from "../../delivery/markdown.ts";
import { buttonLabel } from "../../registry/button.ts";
import type { Pages, WebEnv } from "../context.ts";

const LONGEST_LABEL = 60;
const MARK_WIDTH = 32;
const PADDING = 12;

/**
 * A button is drawn from its URL alone. GitHub fetches images without a session, so a look-up would break
 * the buttons of private archives, or give away which exist.
 */
export function badgePages(): Pages {
  return new Hono<WebEnv>().get("/badge/:group/:artifact/:file{[^/]+\\.svg}", async (context) => {
    const label = clip(buttonLabel(context.req.param("file").replace(/\.svg$/, "")), LONGEST_LABEL);
    const textWidth = widthOf(label);
    const width = MARK_WIDTH + textWidth + 2 * PADDING;
    const svg = html`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="32" role="img" aria-label="${label}">
<title>${label}</title>
<rect width="${width}" height="32" rx="6" fill="#a8402a"/>
<path d="M6 0h26v32H6a6 6 0 0 1-6-6V6a6 6 0 0 1 6-6Z" fill="#7d2d1c"/>
<path d="m16 8 8 8-8 8-8-8Z" fill="none" stroke="#fff" stroke-width="1.6"/><path d="m16 13 3 3-3 3-3-3Z" fill="#fff"/>
<text x="${MARK_WIDTH + PADDING}" y="21" textLength="${textWidth}" lengthAdjust="spacingAndGlyphs" fill="#fff" font-family="Helvetica,Arial,sans-serif" font-size="14" font-weight="bold">${label}</text>
</svg>`;
    const headers = {
      "content-type": "image/svg+xml; charset=utf-8",
      "cache-control": "public, max-age=86400",
    };
    return context.body(String(await svg), 200, headers);
  });
}

/** An estimate, to which `textLength` then fits whichever font the reader has. */
function widthOf(label: string): number {
  const widths = [...label].map((letter) => {
    if (/[ Iijlftr]/.test(letter)) return 4.4;
    if (/[mwMW\u2e80-\uffff]/.test(letter)) return 12.5;
    return /\p{Lu}/u.test(letter) ? 10 : 8.2;
  });
  return Math.round(widths.reduce((sum, width) => sum + width, 0));
}
