import { pointAt, RugError, type SourceLocation } from "../errors.ts";
import { isGrammarError } from "../grammar-error.ts";
import { parse } from "./dsl.peggy";
import type { Operation, ScenarioSyntax } from "./syntax.ts";

/** A `.rug` or `.rt` file. */
export class DslFile {
  readonly #lineStarts: number[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.#lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  operations(): Operation[] {
    return this.#parse(false) as Operation[];
  }

  scenarios(): ScenarioSyntax[] {
    return this.#parse(true) as ScenarioSyntax[];
  }

  /** A binary search, because a source map asks for every token. */
  locate(offset: number): Required<SourceLocation> {
    const starts = this.#lineStarts;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return { path: this.path, line: low + 1, column: offset - (starts[low] as number) + 1 };
  }

  fault(reason: string, offset: number): RugError {
    return new RugError(`${reason}\n${pointAt(this.text, offset)}`, this.locate(offset));
  }

  #parse(isScenarios: boolean): unknown {
    try {
      return parse(this.text, { isScenarios });
    } catch (error) {
      if (!isGrammarError(error)) throw error;
      const { offset } = error.location.start;
      const word = /^\w+/.exec(this.text.slice(offset, offset + 40))?.[0];
      const reason = word
        ? error.message.replace(/ but ".+" found\.$/, ` but "${word}" found.`)
        : error.message;
      throw this.fault(reason, offset);
    }
  }
}
