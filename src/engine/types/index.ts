import { cSharpFileType } from "./csharp/index.ts";
import { directoryType } from "./directory/index.ts";
import { dockerFileType } from "./docker/index.ts";
import { fileNodeType } from "./file/index.ts";
import { goFileType } from "./go/index.ts";
import { gradleBuildType } from "./gradle/index.ts";
import { JAVA_TYPES } from "./java/index.ts";
import { javaScriptFileType } from "./javascript/index.ts";
import { jsonType, packageJsonType } from "./json/index.ts";
import { kotlinFileType } from "./kotlin/index.ts";
import { lineType } from "./line/index.ts";
import type { FileSyntax, NodeType } from "./node-type.ts";
import { POM_TYPES } from "./pom/index.ts";
import { projectType } from "./project/index.ts";
import { propertiesType } from "./properties/index.ts";
import { pythonFileType } from "./python/index.ts";
import { scalaFileType } from "./scala/index.ts";
import { springBootProjectType } from "./spring/index.ts";
import { typeScriptFileType } from "./typescript/index.ts";
import { XML_TYPES } from "./xml/index.ts";
import { yamlType } from "./yaml/index.ts";

/** Every built-in type. A new one is its folder and a line here. */
export const NODE_TYPES: readonly NodeType[] = [
  // Files and folders
  projectType,
  directoryType,
  fileNodeType,
  lineType,
  // Markup and builds
  ...XML_TYPES,
  ...POM_TYPES,
  propertiesType,
  gradleBuildType,
  // Data
  jsonType,
  packageJsonType,
  yamlType,
  dockerFileType,
  // Java
  ...JAVA_TYPES,
  springBootProjectType,
  // Other languages
  cSharpFileType,
  goFileType,
  javaScriptFileType,
  kotlinFileType,
  pythonFileType,
  scalaFileType,
  typeScriptFileType,
];

export function findNodeType(name: string): NodeType | undefined {
  return NODE_TYPES.find((type) => type.names.includes(name));
}

export function syntaxFor(path: string): FileSyntax | undefined {
  return NODE_TYPES.find((type) => type.syntax?.handles(path))?.syntax;
}
