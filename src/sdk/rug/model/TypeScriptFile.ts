import type { SyntaxFile } from "./SyntaxFile";

/** A TypeScript or TSX file as a syntax tree. */
export interface TypeScriptFile extends SyntaxFile {}
