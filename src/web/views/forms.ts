import { html } from "hono/html";
import type { WebContext } from "../context.ts";
import { type Content, type Html, prose } from "./parts.ts";

export const CSRF_FIELD = "csrf";

export interface Field {
  name: string;
  label: string;
  value?: string;
  hint?: Content;
  /** A sentence, shown beside the field. */
  error?: string;
  isOptional?: boolean;
  type?: "text" | "password" | "lines";
  /** Makes it a list to choose from. */
  choices?: { value: string; label: string }[];
}

/** Posts to a route behind `signedIn`. */
export function form(context: WebContext, action: string, content: Content): Html {
  const token = hidden({ [CSRF_FIELD]: context.var.visitor?.csrf });
  return html`<form method="post" action="${action}">${token}${content}</form>`;
}

export function hidden(values: Record<string, string | undefined>): Html[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [html`<input type="hidden" name="${name}" value="${value}">`],
  );
}

export function field(spec: Field): Html {
  const { name, label, hint, error, isOptional } = spec;
  const id = `field-${encodeURIComponent(name)}`;
  const describedBy = [hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(" ");
  const attributes = html`id="${id}" name="${name}"${describedBy && html` aria-describedby="${describedBy}"`}${
    error && html` aria-invalid="true" autofocus`
  }${!isOptional && html` aria-required="true"`}`;
  return html`<div class="field">
<label for="${id}">${label}${isOptional && html` <span class="quiet">(optional)</span>`}</label>
${hint && html`<p class="hint" id="${id}-hint">${hint}</p>`}
${control(spec, attributes)}
${error && html`<p class="error" id="${id}-error">${prose(error)}</p>`}
</div>`;
}

function control({ value = "", type = "text", choices }: Field, attributes: Html): Html {
  if (choices) {
    const options = choices.map(
      (choice) =>
        html`<option value="${choice.value}"${choice.value === value && " selected"}>${choice.label}</option>`,
    );
    return html`<select ${attributes}>${options}</select>`;
  }
  // A browser drops the line break after the opening tag, and strips those in an input's value.
  if (type === "lines" || value.includes("\n")) {
    return html`<textarea ${attributes} rows="5" spellcheck="false">\n${value}</textarea>`;
  }
  const completion = type === "password" ? "new-password" : "off";
  return html`<input ${attributes} type="${type}" value="${value}" autocomplete="${completion}" autocapitalize="off" spellcheck="false">`;
}
