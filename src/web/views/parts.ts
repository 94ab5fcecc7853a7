import { html } from "hono/html";

/** Markup. Any other value that is put into an `html` template is escaped; false and undefined leave nothing. */
export type Html = ReturnType<typeof html>;
export type Content = Html | string | number | false | undefined | Content[];

export type Tone = "info" | "good" | "warning" | "bad";

export function notice(tone: Tone, content: Content): Html {
  return html`<div class="notice ${tone}" role="${tone === "bad" ? "alert" : "status"}">${content}</div>`;
}

export function pill(tone: Tone | "plain", text: string): Html {
  return html`<span class="pill ${tone}">${text}</span>`;
}

/** On a narrow screen it scrolls sideways, by keyboard too. */
export function table(label: string, headings: string[], rows: Content[][]): Html {
  return html`<div class="scroll" role="region" aria-label="${label}" tabindex="0"><table>
<thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
</table></div>`;
}

export function time(iso: string): Html {
  return html`<time datetime="${iso}">${iso.slice(0, 16).replace("T", " ")} UTC</time>`;
}

/** Plain text, in which `backticks` mark code, as they do in our messages and in a Rug's notes. */
export function prose(text: string): Content[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? html`<code>${part}</code>` : part));
}
