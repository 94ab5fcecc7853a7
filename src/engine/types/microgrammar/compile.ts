import { pointAt, RugError } from "../../errors.ts";
import { isGrammarError } from "../../grammar-error.ts";
import { javaRegex } from "../../regex/java-regex.ts";
import { parse } from "./pattern.peggy";

const MOST_PIECES = 1000;
const DEEPEST = 20;
/** Spaces and tabs, which may be left out unless that would join two words. */
const SPACE = "(?:[ \\t]+|(?<!\\w)|(?!\\w))";

type Regex = { kind: "regex"; source: string; at: number };
type Piece =
  | Regex
  | { kind: "part"; name: string; regex?: Regex; at: number }
  | { kind: "literal" | "space" | "skip"; text: string };

export interface Part {
  name: string;
  /** Its group in the regular expression. */
  group: string;
  parts: Part[];
}

export interface Microgrammar {
  name: string;
  regex: RegExp;
  parts: Part[];
}

/** One regular expression with a group for each part, so that matching costs no more than a search does. */
export function compileMicrogrammar(name: string, pattern: string, submatchers: object): Microgrammar {
  const parts: Part[] = [];
  if (pattern.trim() === "")
    throw new RugError(`The microgrammar ${name} has an empty pattern. Give it one.`);
  const body = new Compiler(name, new Map(Object.entries(submatchers))).pattern(pattern, parts, true);
  // A word at either end is a whole word.
  const [before, after] = [/^\s*\w/.test(pattern), /(?<![\w$])\w+\s*$/.test(pattern.slice(-100))];
  const { source, flags } = javaRegex(`${before ? "(?<!\\w)" : ""}${body}${after ? "(?!\\w)" : ""}`, "mg");
  return { name, regex: new RegExp(source, `${flags}d`), parts };
}

class Compiler {
  readonly #open: string[] = [];
  #pieces = 0;

  constructor(
    private readonly name: string,
    private readonly submatchers: ReadonlyMap<string, unknown>,
  ) {}

  /** Adds its parts to `parts`. `isLast` says that nothing follows it, to show where a part ends. */
  pattern(written: string, parts: Part[], isLast: boolean): string {
    const text = written.trim();
    const pieces = this.#parse(text);
    return pieces
      .map((piece, index) => this.#piece(piece, text, parts, isLast && index === pieces.length - 1))
      .join("");
  }

  #piece(piece: Piece, text: string, parts: Part[], isLast: boolean): string {
    this.#count();
    switch (piece.kind) {
      case "literal":
        return literal(piece.text);
      case "space":
        return piece.text.includes("\n") ? `(?:\\s+|${SPACE})` : SPACE;
      case "skip":
        return `(?>[\\s\\S]*?${literal(piece.text)})`;
      case "regex":
        return this.#regex(piece, text);
      case "part": {
        const part: Part = { name: piece.name, group: `rugPart${this.#pieces}`, parts: [] };
        parts.push(part);
        const body = piece.regex
          ? this.#regex(piece.regex, text)
          : this.#submatcher(part, isLast, text, piece.at);
        return `(?<${part.group}>${body})`;
      }
    }
  }

  #regex({ source, at }: Regex, text: string): string {
    if (/(?<!\\)(?:\\\\)*\\[1-9]/.test(source))
      throw this.#fault("refer to a group by its name, not by its number", text, at);
    try {
      javaRegex(source);
    } catch (error) {
      if (!(error instanceof RugError)) throw error;
      throw new RugError(`The microgrammar ${this.name} cannot be read. ${error.reason}`);
    }
    return `(?:${source})`;
  }

  #submatcher({ name, parts }: Part, isLast: boolean, text: string, at: number): string {
    if (!this.submatchers.has(name)) return isLast ? "\\S+" : "\\S+?";
    if (this.#open.includes(name)) throw this.#fault(`$${name} is part of itself`, text, at);
    const compile = (matcher: unknown): string => {
      this.#count();
      if (this.#open.length >= DEEPEST)
        throw this.#fault(`its parts nest more than ${DEEPEST} deep`, text, at);
      const { kind, components } = Object(matcher);
      if (
        typeof matcher !== "string" &&
        !(kind === "or" && Array.isArray(components) && components.length > 0)
      ) {
        throw this.#fault(`the submatcher ${name} must be a pattern, or an Or of some`, text, at);
      }
      this.#open.push(name);
      const source =
        typeof matcher === "string"
          ? this.pattern(matcher, parts, isLast)
          : components.map(compile).join("|");
      this.#open.pop();
      return `(?:${source})`;
    };
    return compile(this.submatchers.get(name));
  }

  #count(): void {
    this.#pieces += 1;
    if (this.#pieces <= MOST_PIECES) return;
    throw new RugError(`The microgrammar ${this.name} has more than ${MOST_PIECES} pieces. Split it up.`);
  }

  #parse(text: string): Piece[] {
    try {
      return parse(text) as Piece[];
    } catch (error) {
      throw isGrammarError(error) ? this.#fault(error.message, text, error.location.start.offset) : error;
    }
  }

  #fault(problem: string, text: string, at: number): RugError {
    return new RugError(`The microgrammar ${this.name} cannot be read: ${problem}.\n${pointAt(text, at)}`);
  }
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
