import type { NodeType } from "../node-type.ts";
import { treeOf } from "./container-node.ts";

export const projectType: NodeType = {
  names: ["Project", "project"],
  resolve: (from) => {
    const tree = treeOf(from);
    return tree ? [tree.root] : [];
  },
};
