import type { NodeType } from "../node-type.ts";
import { treeOf } from "../project/container-node.ts";

export const fileNodeType: NodeType = {
  names: ["File", "file"],
  resolve: (from, { name }) => {
    const tree = treeOf(from);
    const files = from.filesBelow().filter((file) => name === undefined || file.name === name);
    return tree ? files.map((file) => tree.file(file)) : [];
  },
};
