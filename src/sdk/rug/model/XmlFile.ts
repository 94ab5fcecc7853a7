import type { SyntaxFile } from "./SyntaxFile";

/** An XML file as a tree for path expressions. Its nodes are named by tag, and have the type `element`. */
export interface XmlFile extends SyntaxFile {}
