import { extensionOf } from "../../project/paths.ts";
import { type FileSyntax, fileType, type NodeType } from "../node-type.ts";
import { parseXml } from "./parse.ts";
import { XmlFileNode } from "./xml-file-node.ts";
import { XmlNode } from "./xml-node.ts";

const syntax: FileSyntax = { label: "XML", handles: (path) => extensionOf(path) === ".xml", parse: parseXml };

export const XML_TYPES: readonly NodeType[] = [
  fileType(["Xml", "xml"], syntax, (file, parent) => new XmlNode(file, parent)),
  fileType(["XmlFile"], syntax, (file, parent) => new XmlFileNode(file, parent)),
];
