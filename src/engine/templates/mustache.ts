import type { TemplateSpans } from "mustache";
import { locate, messageOf, RugError } from "../errors.ts";
import { lazyModule } from "../lazy-module.ts";
import { lineStart } from "../project/indentation.ts";
import {
  assertShallow,
  display,
  ownValue,
  type Template,
  type TemplateFinder,
  type Value,
  type Values,
} from "./template.ts";

const mustache = lazyModule<typeof import("mustache").default>("mustache");

interface Frame {
  template: Template;
  /** Innermost first. */
  scopes: readonly Value[];
  find: TemplateFinder;
  depth: number;
}

/** The library only parses: its renderer follows prototypes and calls the functions that it finds there. */
export function renderMustache(template: Template, values: Values, find: TemplateFinder): string {
  return render(parse(template), { template, scopes: [values], find, depth: 0 });
}

function parse({ path, text }: Template): TemplateSpans {
  try {
    // Its cache would keep every archive's templates for the life of the process.
    mustache().clearCache();
    return mustache().parse(text);
  } catch (error) {
    const [, reason = messageOf(error), offset] = /^(.*) at (\d+)$/s.exec(messageOf(error)) ?? [];
    const location = offset ? locate(path, text, Number(offset)) : { path };
    throw new RugError(`This is not valid Mustache: ${reason}.`, location, { cause: error });
  }
}

function render(spans: TemplateSpans, frame: Frame): string {
  assertShallow(frame.depth, { path: frame.template.path });
  return spans.map((span) => renderSpan(span, frame)).join("");
}

function renderSpan([kind, name, start, , inner]: TemplateSpans[number], frame: Frame): string {
  if (kind === "text") return name;
  const deeper = { ...frame, depth: frame.depth + 1 };
  if (kind === ">") {
    const template = indented(
      frame.find(name),
      frame.template.text.slice(lineStart(frame.template.text, start), start),
    );
    return render(parse(template), { ...deeper, template });
  }
  const value = lookUp(name, frame.scopes);
  // What comes out is source code, so nothing is escaped for HTML.
  if (kind === "name" || kind === "&") return display(value);
  const items = Array.isArray(value) ? value : [value].filter(isSet);
  if (kind === "^") return items.length === 0 ? render(inner as TemplateSpans, deeper) : "";
  if (kind !== "#") return "";
  return items
    .map((item) => render(inner as TemplateSpans, { ...deeper, scopes: [item, ...frame.scopes] }))
    .join("");
}

/** Parameters arrive as text, so "false" is false. */
function isSet(value: Value): boolean {
  return Boolean(value) && value !== "false";
}

function lookUp(name: string, scopes: readonly Value[]): Value {
  if (name === ".") return scopes[0];
  const names = name.split(".");
  const scope = scopes.find(
    (one) => typeof one === "object" && ownValue(one, names[0] as string) !== undefined,
  );
  return names.reduce(ownValue, scope);
}

/** `before` is what precedes the partial's tag on its line. */
function indented({ path, text }: Template, before: string): Template {
  return { path, text: before.trim() === "" ? text.replace(/^(?=.)/gm, before) : text };
}
