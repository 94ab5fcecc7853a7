import { locate, RugError } from "../../errors.ts";
import { isGrammarError } from "../../grammar-error.ts";
import {
  assertShallow,
  display,
  type Template,
  type TemplateFinder,
  type Value,
  type Values,
} from "../template.ts";
import { evaluate, isTrue, type Scope } from "./expressions.ts";
import type { Directive, Part } from "./syntax.ts";
import { parse } from "./velocity.peggy";

type Of<Kind> = Extract<Directive, { kind: Kind }>;

export function renderVelocity(template: Template, values: Values, find: TemplateFinder): string {
  return new Rendering(template.path, values, find).parts(parseTemplate(template));
}

function parseTemplate({ path, text }: Template): Part[] {
  try {
    return parse(text) as Part[];
  } catch (error) {
    if (!isGrammarError(error)) throw error;
    const location = locate(path, text, error.location.start.offset);
    throw new RugError(`This is not valid Velocity: ${error.message}.`, location, { cause: error });
  }
}

class Rendering implements Scope {
  readonly variables: Map<string, Value>;
  readonly #macros = new Map<string, Of<"macro">>();
  #depth = 0;
  #breaking = false;

  constructor(
    readonly path: string,
    values: Values,
    readonly find: TemplateFinder,
  ) {
    this.variables = new Map(Object.entries(values));
  }

  interpolate(text: string): string {
    return this.parts(parseTemplate({ path: this.path, text }));
  }

  parts(parts: readonly Part[]): string {
    this.#depth += 1;
    assertShallow(this.#depth, { path: this.path });
    // A macro may be called above its definition.
    for (const part of parts) {
      if (typeof part !== "string" && part.kind === "macro") this.#macros.set(part.name, part);
    }
    let text = "";
    for (const part of parts) {
      if (!this.#breaking) text += typeof part === "string" ? part : this.#directive(part);
    }
    this.#depth -= 1;
    return text;
  }

  #directive(directive: Directive): string {
    switch (directive.kind) {
      case "output":
        return this.#output(directive);
      case "if":
        return this.parts(isTrue(evaluate(directive.condition, this)) ? directive.body : directive.otherwise);
      case "foreach":
        return this.#loop(directive);
      case "call":
        return this.#call(directive);
      case "include":
        return this.find(display(evaluate(directive.name, this))).text;
      case "parse":
        return this.parts(parseTemplate(this.find(display(evaluate(directive.name, this)))));
      case "set":
        this.variables.set(directive.name, evaluate(directive.value, this));
        return "";
      case "break":
        this.#breaking = true;
        return "";
      case "macro":
        return "";
    }
  }

  /** A reference without a value stays as it was written, which keeps `$HOME` in a script. */
  #output({ reference, slashes, source }: Of<"output">): string {
    const value = evaluate(reference, this);
    const isEscaped = slashes % 2 === 1;
    if (value === undefined || value === null)
      return "\\".repeat(slashes) + (reference.quiet && !isEscaped ? "" : source);
    return "\\".repeat(Math.floor(slashes / 2)) + (isEscaped ? source : display(value));
  }

  #loop({ name, list, body }: Of<"foreach">): string {
    const value = evaluate(list, this);
    const items = typeof value === "object" ? Object.values(value ?? []) : [];
    const texts = items.map((item, index) => {
      const last = index === items.length - 1;
      const foreach = { index, count: index + 1, first: index === 0, last, hasNext: !last };
      return this.#partsWith(
        { [name]: item, foreach, velocityCount: index + 1, velocityHasNext: !last },
        body,
      );
    });
    this.#breaking = false;
    return texts.join("");
  }

  #call({ name, args, source }: Of<"call">): string {
    const macro = this.#macros.get(name);
    if (!macro) return source;
    const values = args.map((argument) => evaluate(argument, this));
    const locals = Object.fromEntries(macro.parameters.map((parameter, index) => [parameter, values[index]]));
    return this.#partsWith(locals, macro.body);
  }

  #partsWith(locals: Values, body: readonly Part[]): string {
    const hidden = Object.keys(locals).map((name) => [name, this.variables.get(name)] as const);
    for (const [name, value] of Object.entries(locals)) this.variables.set(name, value);
    const text = this.parts(body);
    for (const [name, value] of hidden) this.variables.set(name, value);
    return text;
  }
}
