import type { SyntaxFile } from "./SyntaxFile";

/** A Kotlin file or script as a syntax tree. */
export interface KotlinFile extends SyntaxFile {}
