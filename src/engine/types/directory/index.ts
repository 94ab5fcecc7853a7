import type { NodeType } from "../node-type.ts";
import { ContainerNode } from "../project/container-node.ts";

export const directoryType: NodeType = {
  names: ["Directory", "directory"],
  resolve: (from) => (from instanceof ContainerNode ? directoriesBelow(from) : []),
};

function directoriesBelow({ tree, directory }: ContainerNode): ContainerNode[] {
  return tree.files
    .directoriesIn(directory)
    .map((path) => tree.directory(path))
    .flatMap((child) => [child, ...directoriesBelow(child)]);
}
