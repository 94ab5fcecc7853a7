import { Span } from "../../project/span.ts";
import type { FileNode } from "../file/file-node.ts";
import type { NodeType } from "../node-type.ts";
import { treeOf } from "../project/container-node.ts";
import { LineNode } from "./line-node.ts";

export const lineType: NodeType = {
  names: ["Line", "line"],
  resolve: (from) => {
    const tree = treeOf(from);
    if (!tree) return [];
    const files = from.filesBelow().filter((file) => file.isRegular);
    tree.files.preload(files);
    return files.filter((file) => file.isText).flatMap((file) => linesOf(tree.file(file)));
  },
};

function linesOf(node: FileNode): LineNode[] {
  return Array.from(node.file.text.matchAll(/([^\n]*)\n|([^\n]+)/g), (line, number) => {
    const { length } = (line[1] ?? line[2]) as string;
    return new LineNode(new Span(node.file, line.index, line.index + length), number, node);
  });
}
