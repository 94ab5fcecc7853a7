import { extensionOf } from "../../project/paths.ts";
import { FileNode } from "../file/file-node.ts";
import { filesHandled, fileType, type NodeType } from "../node-type.ts";
import { treeOf } from "../project/container-node.ts";
import { JsonNode } from "./json-nodes.ts";
import { parseJson } from "./parse.ts";

const EXTENSIONS = [".json", ".jsonc"];

export const jsonType = fileType(
  ["Json", "json"],
  { label: "JSON", handles: (path) => EXTENSIONS.includes(extensionOf(path)), parse: parseJson },
  (file, parent) => new JsonNode(file, parent),
);

/** The original gave this type the members of a `File`, and none of `Json`. */
class PackageJsonNode extends FileNode {
  override readonly tags = ["PackageJson"];
}

export const packageJsonType: NodeType = {
  names: ["PackageJson", "packageJSON"],
  resolve: (from) => {
    const tree = treeOf(from);
    const files = filesHandled(from, (path) => path === "package.json");
    return tree ? files.map((file) => new PackageJsonNode(file, tree)) : [];
  },
};
