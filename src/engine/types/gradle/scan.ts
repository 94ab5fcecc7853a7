import { locate, RugError } from "../../errors.ts";

const DEEPEST = 200;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const WORD = /[\w$]+|`[^`\n]*`|./sy;
const SLASHY_STRING = /\$\/.*?\/\$|\/(?:\\\/|[^/])+\//sy;
const BEFORE_A_VALUE = /^(?:[=~(,[:!&|?+{]|return|)$/;
const CONTINUES = /^[,=+.&|\\]$/;

export interface Block {
  /** At its braces. */
  start: number;
  end: number;
  statements: Statement[];
}

export interface Statement {
  start: number;
  end: number;
  /** Its text up to its first block, with spaces in place of comments, so that offsets carry over. */
  head: string;
  blocks: Block[];
}

export function isKotlin(path: string): boolean {
  return path.endsWith(".kts");
}

/** Finds statements and blocks, in Groovy or Kotlin. It checks strings, comments and brackets, and no more. */
export function scanScript(text: string, path: string): Statement[] {
  if (text.includes("\r") && !text.includes("\n")) {
    throw new RugError("This script's lines end in CR alone. Save it with LF or CRLF endings.", { path });
  }
  return new Scanner(text, path).statements(undefined);
}

class Scanner {
  private offset = 0;
  private depth = 0;
  private previous = "";

  constructor(
    private readonly text: string,
    private readonly path: string,
  ) {}

  /** Up to the brace that closes the one at `opener`. */
  statements(opener: number | undefined): Statement[] {
    const statements: Statement[] = [];
    this.previous = "";
    for (;;) {
      const startsLine = this.skipSpace();
      const next = this.text[this.offset];
      if (next === undefined && opener === undefined) return statements;
      if (opener !== undefined && this.closes(opener)) return statements;
      const last = statements.at(-1);
      const isBreak =
        this.previous === ";" || (startsLine && !CONTINUES.test(this.previous) && !/[.{?]/.test(next ?? ""));
      if (next === ";") this.token();
      else if (last && !isBreak) this.extend(last);
      else statements.push(this.extend({ start: this.offset, end: this.offset, head: "", blocks: [] }));
    }
  }

  private extend(statement: Statement): Statement {
    const start = this.offset;
    if (this.text[start] === "{") {
      statement.blocks.push(this.block());
    } else {
      const token = this.token();
      if (statement.blocks.length === 0) statement.head += " ".repeat(start - statement.end) + token;
    }
    statement.end = this.offset;
    return statement;
  }

  private block(): Block {
    const start = this.offset;
    const statements = this.nested(() => this.statements(start));
    return { start, end: this.offset, statements };
  }

  /** A word, sign, string or bracketed group, with the comments and blocks in it blanked. */
  private token(): string {
    const start = this.offset;
    const first = this.text[start] as string;
    if (")]}".includes(first)) this.fail(`This "${first}" closes nothing that is open`, start);
    if (first === "(" || first === "[") return this.nested(() => this.group(start));
    if (first === "{") return " ".repeat(this.block().end - start);
    if (first === '"' || first === "'") this.string(first);
    else if (!this.slashyString()) this.take(WORD);
    this.previous = this.text.slice(start, this.offset);
    return this.previous;
  }

  private group(opener: number): string {
    this.previous = this.text[opener] as string;
    let code = this.previous;
    for (;;) {
      this.skipSpace();
      code = code.padEnd(this.offset - opener);
      if (this.closes(opener)) return code + this.previous;
      code += this.token();
    }
  }

  private string(mark: string): void {
    const start = this.offset;
    const quote = this.text.startsWith(mark.repeat(3), start) ? mark.repeat(3) : mark;
    const isRaw = quote.length === 3 && isKotlin(this.path);
    this.offset += quote.length;
    while (!this.text.startsWith(quote, this.offset)) {
      const next = this.text[this.offset];
      if (next === undefined || (next === "\n" && quote === mark)) this.fail("This string never ends", start);
      this.offset += next === "\\" && !isRaw ? 2 : 1;
      if (next === "$" && mark === '"' && this.text[this.offset] === "{") this.block();
    }
    this.offset += quote.length;
    if (isRaw) this.take(/"+/y);
  }

  private slashyString(): boolean {
    return !isKotlin(this.path) && BEFORE_A_VALUE.test(this.previous) && this.take(SLASHY_STRING);
  }

  /** Passes comments too, and tells whether it passed a line's end. */
  private skipSpace(): boolean {
    const start = this.offset;
    while (this.take(/\s+|\/\/.*|^#!.*/y) || this.blockComment());
    return this.text.slice(start, this.offset).includes("\n");
  }

  private blockComment(): boolean {
    const start = this.offset;
    if (!this.take(/\/\*/y)) return false;
    // Only Kotlin's comments nest.
    const marks = isKotlin(this.path) ? /.*?(?:\*\/|\/\*)/sy : /.*?\*\//sy;
    for (let open = 1; open > 0; ) {
      if (!this.take(marks)) this.fail("This comment never ends", start);
      open += this.text[this.offset - 1] === "*" ? 1 : -1;
    }
    return true;
  }

  private closes(opener: number): boolean {
    const bracket = this.text[opener] as string;
    if (this.offset >= this.text.length) this.fail(`This "${bracket}" is never closed`, opener);
    if (this.text[this.offset] !== CLOSERS[bracket]) return false;
    this.previous = CLOSERS[bracket] as string;
    this.offset += 1;
    return true;
  }

  private nested<Result>(read: () => Result): Result {
    if (this.depth === DEEPEST) this.fail(`Brackets nest more than ${DEEPEST} deep here`, this.offset);
    this.offset += 1;
    this.depth += 1;
    const result = read();
    this.depth -= 1;
    return result;
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  private fail(cause: string, offset: number): never {
    throw new RugError(`${cause}. Correct the script and try again.`, locate(this.path, this.text, offset));
  }
}
