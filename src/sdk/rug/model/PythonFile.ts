import type { SyntaxFile } from "./SyntaxFile";

/** A Python file as a syntax tree. */
export interface PythonFile extends SyntaxFile {}
