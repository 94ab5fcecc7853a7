import { locate, RugError, type SourceLocation } from "../errors.ts";
import { MEGABYTE } from "../limits.ts";
import { assertEncodable, type Encoding, sameBytes } from "./encoding.ts";
import { type LineEnding, toLf } from "./line-endings.ts";
import { baseName } from "./paths.ts";
import type { ProjectFiles } from "./project-files.ts";
import type { FileMode } from "./source.ts";
import { isLfsPointer, readTextContent, saveTextContent, type TextContent } from "./text-content.ts";
import { applyEdits, backwards, editBetween, type TextEdit } from "./text-edit.ts";

/** Throws a `RugError` with the file and line when the text is not well formed. */
export type Parser<Tree> = (text: string, path: string) => Tree;

/** A tree takes up to a hundred times the memory of its text, and no parser can be stopped half way. */
const PARSED_MEGABYTES = 10;

interface Shift {
  start: number;
  end: number;
  growth: number;
}

/**
 * One file of a project. It stays the same object through edits and moves, so a handle never goes stale.
 * Its text has no byte-order mark and only LF endings; `bytes` puts back what the file was saved with.
 */
export class ProjectFile {
  #bytes: Uint8Array | undefined;
  /** Undefined until read, null when the file holds no text. */
  #content: TextContent | null | undefined;
  #shifts: Shift[] = [];
  #trees: Map<Parser<unknown>, unknown> | undefined;

  /** Only `ProjectFiles` creates files and changes `path` and `mode`. */
  constructor(
    readonly owner: ProjectFiles,
    public path: string,
    public mode: FileMode,
    /** Where the file was when the run began; undefined for a new one. */
    readonly originalPath: string | undefined,
  ) {}

  get name(): string {
    return baseName(this.path);
  }

  get isRegular(): boolean {
    return this.mode === "file" || this.mode === "executable";
  }

  /** False for binaries, links, submodules and LFS pointers, which project-wide edits pass over. */
  get isText(): boolean {
    return this.#readContent() !== null;
  }

  get bytes(): Uint8Array {
    if (this.#content) this.#bytes ??= saveTextContent(this.#content);
    return this.#bytes ?? this.owner.originalBytes(this.originalPath as string);
  }

  get text(): string {
    return this.#requireContent().text;
  }

  get encoding(): Encoding {
    return this.#requireContent().encoding;
  }

  get lineEnding(): LineEnding {
    return this.#requireContent().endings.usual;
  }

  /** Counts the edits so far. */
  get version(): number {
    return this.#shifts.length;
  }

  shiftAt(version: number): Shift {
    return this.#shifts[version] as Shift;
  }

  locate(offset: number): Required<SourceLocation> {
    return locate(this.path, this.text, offset);
  }

  /** The tree of the current text, parsed once for each version. */
  parsed<Tree>(parser: Parser<Tree>): Tree {
    if (this.text.length > PARSED_MEGABYTES * MEGABYTE) {
      throw new RugError(
        `This file is larger than ${PARSED_MEGABYTES} MB, the limit for parsing one. Edit it as text.`,
        { path: this.path },
      );
    }
    this.#trees ??= new Map();
    if (!this.#trees.has(parser)) this.#trees.set(parser, parser(this.text, this.path));
    return this.#trees.get(parser) as Tree;
  }

  /**
   * Splices the edits in; their offsets all refer to the current text. With `confirm`, the result is
   * parsed first, and the file stays as it is if that fails.
   */
  edit(edits: readonly TextEdit[], confirm?: Parser<unknown>): void {
    const content = this.#requireContent();
    const splices = edits.map((edit) => ({ ...edit, text: toLf(edit.text) }));
    const text = applyEdits(content.text, splices);
    if (text === content.text) return;
    assertEncodable(text, content.encoding, this.path);
    const trees = confirm && new Map([[confirm, this.#confirm(confirm, text)]]);
    this.#replaceContent({ ...content, text });
    this.#trees = trees;
    for (const { start, end, text } of backwards(splices)) {
      this.#shifts.push({ start, end, growth: text.length - (end - start) });
    }
  }

  setText(text: string): void {
    // A line saved with a doubled CR still shows one, which must not be taken for a line ending.
    const wanted = this.text.includes("\r\n") ? text : toLf(text);
    this.edit([editBetween(this.text, wanted)]);
  }

  setLineEnding(usual: LineEnding): void {
    const content = this.#requireContent();
    if (content.endings.usual === usual && content.endings.mixedOriginal === undefined) return;
    this.#replaceContent({ ...content, endings: { usual } });
  }

  setBytes(bytes: Uint8Array): void {
    const isNew = this.#bytes === undefined && !this.#content && this.originalPath === undefined;
    if (!isNew && sameBytes(bytes, this.bytes)) return;
    this.owner.noteChange(this);
    // An edit that reaches past both ends invalidates every span.
    if (this.#content) this.#shifts.push({ start: -1, end: Number.POSITIVE_INFINITY, growth: 0 });
    this.#bytes = bytes;
    this.#content = undefined;
    this.#trees = undefined;
  }

  #confirm(parser: Parser<unknown>, text: string): unknown {
    try {
      return parser(text, this.path);
    } catch (error) {
      if (!(error instanceof RugError)) throw error;
      throw new RugError(`This edit would break the file. ${error.reason}`, error.location, { cause: error });
    }
  }

  #replaceContent(content: TextContent): void {
    this.owner.noteChange(this);
    this.#content = content;
    this.#bytes = undefined;
  }

  #readContent(): TextContent | null {
    if (!this.isRegular) return null;
    if (this.#content === undefined) {
      this.#bytes = this.bytes;
      this.#content = isLfsPointer(this.#bytes) ? null : (readTextContent(this.#bytes) ?? null);
    }
    return this.#content;
  }

  #requireContent(): TextContent {
    const content = this.#readContent();
    if (content) return content;
    throw new RugError(`${this.#whyNotText()}, so it cannot be read or edited as text.`, { path: this.path });
  }

  #whyNotText(): string {
    if (this.mode === "symlink") return "This is a symbolic link";
    if (this.mode === "submodule") return "This is a submodule";
    if (isLfsPointer(this.bytes)) return "This file is stored in Git LFS";
    return "This file is binary, or is UTF-16 without a byte-order mark";
  }
}
