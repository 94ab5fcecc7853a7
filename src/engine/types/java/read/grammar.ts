import { bundledGrammar, type Grammar } from "../../syntax/grammar.ts";

type Disguise = [valid: RegExp, rewrite: (found: string) => string];

const blank = (found: string): string => found.replace(/[^\n]/g, " ");
const asOneWord = (found: string): string => found.replace(/\W/g, "_");

/** Valid Java that tree-sitter-java 0.23 rejects. Each rewrite keeps the type names where they are. */
const DISGUISES: Disguise[] = [
  // import module java.base;
  [/(?<=\bimport\s+)module(?=\s+\w)/g, blank],
  // Statements before super(…) or this(…)
  [/(?<=[;}/\n]\s*)(?:super|this)(?=\s*\()/g, (found) => found.toUpperCase()],
  // String @Nullable ... names
  [/(?<=@[\w.]+(?:\([^()]*\))?\s*)\.\.\./g, () => "[] "],
  // case final Circle c
  [/(?<=\bcase\s+)final\b/g, blank],
  // case Shape.Circle(var radius)
  [
    /\b(?:case|instanceof)\s+[\w.]+(?:<[^()]*>)?\s*\([\w\s.,<>?()[\]]*/g,
    (found) => found.replace(/(?:\w+\.)+[A-Z]\w*(?=(?:<[^()]*>)?\s*\()/g, asOneWord),
  ],
  // case Circle _, Square _
  [/(?<=\bcase\s+)(?:[\w.]+(?:\s+_|\([\w\s,]*\))\s*,\s*)+[\w.]+(?=\s+_|\()/g, asOneWord],
];

export const JAVA: Grammar = {
  label: "Java",
  wasm: bundledGrammar("java"),
  disguise: (text) => DISGUISES.reduce((result, [valid, rewrite]) => result.replace(valid, rewrite), text),
};

export const TYPE_DECLARATIONS = new Set([
  "class_declaration",
  "interface_declaration",
  "enum_declaration",
  "record_declaration",
  "annotation_type_declaration",
]);
