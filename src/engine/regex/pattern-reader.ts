import { pointAt, RugError } from "../errors.ts";

const DEEPEST_NESTING = 200;

/** A position in a Java pattern, with the flags in force there. */
export class PatternReader {
  offset = 0;
  #depth = 0;

  constructor(
    readonly pattern: string,
    public flags: string,
  ) {}

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Consumes and returns what the sticky `token` matches here. */
  take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.offset;
    const found = token.exec(this.pattern);
    if (found) this.offset += found[0].length;
    return found;
  }

  /** Passes over what means nothing: an empty quotation and, under `x`, white space and comments. */
  skipFiller(): void {
    this.take(this.has("x") ? /(?:[ \t-\r]|#.*|\\Q\\E)*/y : /(?:\\Q\\E)*/y);
  }

  nested<Result>(read: () => Result): Result {
    this.#depth += 1;
    if (this.#depth > DEEPEST_NESTING) throw this.error(`it nests more than ${DEEPEST_NESTING} deep`);
    const result = read();
    this.#depth -= 1;
    return result;
  }

  error(reason: string, offset: number = this.offset): RugError {
    return new RugError(
      `This regular expression cannot be used: ${reason}.\n${pointAt(this.pattern, offset)}`,
    );
  }
}
