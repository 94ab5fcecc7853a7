import { RugError } from "../errors.ts";
import { toLf } from "./line-endings.ts";
import type { ProjectFile } from "./project-file.ts";

/** A stretch of a file that follows its text through later edits. */
export class Span {
  #start: number;
  #end: number;
  #version: number;

  /** `version` is that of the text which the offsets refer to: pass it when they come from an older parse. */
  constructor(
    readonly file: ProjectFile,
    start: number,
    end: number,
    version: number = file.version,
  ) {
    this.#start = start;
    this.#end = end;
    this.#version = version;
  }

  get start(): number {
    this.#catchUp();
    return this.#start;
  }

  get end(): number {
    this.#catchUp();
    return this.#end;
  }

  get text(): string {
    return this.file.text.slice(this.start, this.end);
  }

  replace(text: string): void {
    const { start, end } = this;
    this.file.edit([{ start, end, text }]);
    this.#end = start + toLf(text).length;
    this.#version = this.file.version;
  }

  #catchUp(): void {
    for (; this.#version < this.file.version; this.#version += 1) {
      const { start, end, growth } = this.file.shiftAt(this.#version);
      if (end <= this.#start) {
        this.#start += growth;
        this.#end += growth;
      } else if (start < this.#end) {
        if (start < this.#start || end > this.#end) throw this.#overwritten();
        this.#end += growth;
      }
    }
  }

  #overwritten(): RugError {
    return new RugError("An earlier edit replaced the text around this node. Query for it again.", {
      path: this.file.path,
    });
  }
}
