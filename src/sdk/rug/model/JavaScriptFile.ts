import type { SyntaxFile } from "./SyntaxFile";

/** A JavaScript or JSX file as a syntax tree. */
export interface JavaScriptFile extends SyntaxFile {}
