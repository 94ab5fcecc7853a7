import type { SyntaxFile } from "./SyntaxFile";

/** A C# file as a syntax tree. */
export interface CSharpFile extends SyntaxFile {}
