import { baseName, joinPath } from "../../project/paths.ts";
import { DirectoryNode } from "../directory/directory-node.ts";
import { FileBackedNode } from "../file-backed-node.ts";
import { filesHandled, type NodeType } from "../node-type.ts";
import type { RugNode } from "../rug-node.ts";
import { PomNode } from "./pom-node.ts";

function pomsBelow(from: RugNode, tags: readonly string[]): PomNode[] {
  return filesHandled(from, (path) => baseName(path) === "pom.xml").map(
    (file) => new PomNode(tags, file, from),
  );
}

/** A project's or directory's own POM, or the file itself. */
function ownPom(from: RugNode): PomNode[] {
  const poms = pomsBelow(from, ["Pom"]);
  if (from instanceof FileBackedNode) return poms;
  const own = joinPath(from instanceof DirectoryNode ? from.value() : "", "pom.xml");
  return poms.filter(({ path }) => path === own);
}

export const POM_TYPES: readonly NodeType[] = [
  { names: ["Pom", "pom"], resolve: ownPom, resolveAtAnyDepth: (from) => pomsBelow(from, ["Pom"]) },
  { names: ["EveryPom"], resolve: (from) => pomsBelow(from, ["EveryPom", "Pom"]) },
];
