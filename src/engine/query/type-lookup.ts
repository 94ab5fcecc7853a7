import { RugError } from "../errors.ts";
import { didYouMean } from "../nearest.ts";
import { FileNode } from "../types/file/file-node.ts";
import { findNodeType, NODE_TYPES } from "../types/index.ts";
import type { NodeType, ResolveHint } from "../types/node-type.ts";
import { ContainerNode } from "../types/project/container-node.ts";
import type { RugNode } from "../types/rug-node.ts";
import { descendantsOf } from "./descendants.ts";
import { distinct } from "./node-set.ts";

/** What `Name()` selects, given the types that a Rug added. Those hide built-in types of the same name. */
export class TypeLookup {
  readonly #type: NodeType | undefined;
  readonly #isCustom: boolean;

  constructor(
    readonly name: string,
    readonly customTypes: readonly NodeType[],
  ) {
    const custom = customTypes.findLast((type) => type.names.includes(name));
    this.#type = custom ?? findNodeType(name);
    this.#isCustom = custom !== undefined;
  }

  accepts(node: RugNode): boolean {
    if ((this.#type?.names ?? [this.name]).some((name) => node.tags.includes(name))) return true;
    // A directory that happens to be called `xml` must not hide the type.
    return !(this.#type && isFileSystem(node)) && node.nodeName() === this.name;
  }

  /** The type's own nodes for `from`, whatever children that has. */
  resolve(from: RugNode, hint: ResolveHint = {}): RugNode[] {
    return this.#type?.resolve(from, hint) ?? [];
  }

  crossFrom(from: RugNode, edge: string | undefined): RugNode[] | undefined {
    return this.#type?.crossFrom?.(from, edge);
  }

  /** `/Name()`. */
  childrenOf(from: RugNode, hint: ResolveHint): RugNode[] {
    const children = from.children().filter((child) => this.accepts(child));
    return children.length > 0 ? children : this.resolve(from, hint);
  }

  /** `//Name()`. */
  descendantsOf(from: RugNode, hint: ResolveHint): RugNode[] {
    if (this.#isCustom) {
      return distinct([from, ...descendantsOf(from)].flatMap((node) => this.childrenOf(node, hint)));
    }
    // A built-in type searches every file below by itself, so it is asked once and not at each level.
    if (this.#type && from instanceof ContainerNode) {
      return this.#type.resolveAtAnyDepth?.(from, hint) ?? this.resolve(from, hint);
    }
    const found = descendantsOf(from).filter((node) => this.accepts(node));
    return found.length > 0 ? found : this.resolve(from, hint);
  }

  /**
   * Called when nothing matched. Syntax trees and a Rug's own objects can bear any tag, so only among files
   * and directories is a name certain to be a mistake.
   */
  assertKnown(contexts: readonly RugNode[]): void {
    const [first] = contexts;
    if (this.#type || !first || !contexts.every(isFileSystem)) return;
    const known = [...this.customTypes, ...NODE_TYPES].map(({ names }) => names[0]);
    const isMiscased = known.some((name) => name.toLowerCase() === this.name.toLowerCase());
    if (!isMiscased && !/^[A-Z]/.test(this.name)) return;
    if (first.rootNode.filesBelow().some(({ path }) => `/${path}/`.includes(`/${this.name}/`))) return;
    const advice = didYouMean(this.name, known) || ` The types are ${known.toSorted().join(", ")}.`;
    throw new RugError(`There is no type ${this.name}().${advice}`);
  }
}

function isFileSystem(node: RugNode): boolean {
  return node instanceof ContainerNode || node instanceof FileNode;
}
