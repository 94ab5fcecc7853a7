import type { SyntaxFile } from "./SyntaxFile";

/** A Scala file as a syntax tree. */
export interface ScalaFile extends SyntaxFile {}
