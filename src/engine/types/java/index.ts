import type { ProjectFile } from "../../project/project-file.ts";
import { filesHandled, fileType, type NodeType, type ResolveHint } from "../node-type.ts";
import { ProjectNode } from "../project/project-node.ts";
import type { RugNode } from "../rug-node.ts";
import { syntaxType } from "../syntax/syntax-type.ts";
import { reshapeAsAntlr } from "./antlr/reshape.ts";
import { JavaProjectNode, PROJECT_NAMES } from "./java-project-node.ts";
import { JavaSourceNode, SOURCE_NAMES, typesIn } from "./java-source-node.ts";
import { TYPE_NAMES } from "./java-type-node.ts";
import { CONSTRUCTOR_NAMES, FIELD_NAMES, METHOD_NAMES, PARAMETER_NAMES } from "./member-nodes.ts";
import { anyOf, NAME_CHARACTER } from "./names.ts";
import { JAVA } from "./read/grammar.ts";
import { parseJava } from "./read/outline.ts";
import { fileNameFor, isJavaPath, readable } from "./sources.ts";

const javaProjectType: NodeType = {
  names: PROJECT_NAMES,
  resolve: (from) =>
    from instanceof ProjectNode && filesHandled(from, isJavaPath).length > 0
      ? [new JavaProjectNode(from)]
      : [],
};

const javaSourceType = fileType(
  SOURCE_NAMES,
  { label: JAVA.label, handles: isJavaPath, parse: parseJava },
  (file, parent) => new JavaSourceNode(file, parent),
);

const javaTypeType: NodeType = {
  names: TYPE_NAMES,
  resolve: (from, { name }) => sourcesDeclaring(from, name).flatMap((file) => typesIn(file, from)),
};

const javaFileType = syntaxType({
  names: ["JavaFile"],
  extensions: [".java"],
  grammar: JAVA,
  reshape: reshapeAsAntlr,
});

export const JAVA_TYPES: readonly NodeType[] = [
  javaProjectType,
  javaSourceType,
  javaTypeType,
  ...[METHOD_NAMES, CONSTRUCTOR_NAMES, FIELD_NAMES, PARAMETER_NAMES].map(memberType),
  javaFileType,
];

/** With a name, only the files that can declare it, so that a broken file elsewhere does no harm. */
function sourcesDeclaring(from: RugNode, name: string | undefined): ProjectFile[] {
  if (name === undefined) return sourcesHolding(from, {});
  const keyword = String.raw`(?:\b(?:class|interface|enum|record)|\*/)`;
  const declaration = new RegExp(String.raw`${keyword}\s+${anyOf([name])}(?!${NAME_CHARACTER})`, "u");
  const declaring = new Set(sourcesHolding(from, { name }).filter(({ text }) => declaration.test(text)));
  return filesHandled(from, isJavaPath).filter(
    (file) => declaring.has(file) || file.name === fileNameFor(name),
  );
}

function sourcesHolding(from: RugNode, { name }: ResolveHint): ProjectFile[] {
  const files = filesHandled(from, isJavaPath);
  const texts = readable(files);
  return name === undefined ? files : texts.filter(({ text }) => text.includes(name));
}

function memberType(names: NodeType["names"]): NodeType {
  const within = (node: RugNode): RugNode[] =>
    node.tags.includes(names[0]) ? [node] : node.children().flatMap(within);
  return {
    names,
    resolve: (from, hint) =>
      sourcesHolding(from, hint).flatMap((file) => typesIn(file, from).flatMap(within)),
  };
}
