import type { File } from "./File";
import type { OverwritableText } from "./OverwritableText";

/** A line without its ending. Its number is the one that it had when it was found. */
export interface Line extends OverwritableText {
  readonly file: File;
  readonly length: number;
  /** Counted from 0. */
  readonly num: number;
  readonly numFrom1: number;
  content(): string;
}
