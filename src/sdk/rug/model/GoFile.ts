import type { SyntaxFile } from "./SyntaxFile";

/** A Go file as a syntax tree. */
export interface GoFile extends SyntaxFile {}
