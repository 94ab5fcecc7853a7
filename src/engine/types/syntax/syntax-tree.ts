import type { ProjectFile } from "../../project/project-file.ts";
import type { RugNode } from "../rug-node.ts";
import type { Shape } from "./shape.ts";

/** A tree is hundreds of times the size of its text, so only the latest are kept; the others parse again. */
const KEPT_CHARACTERS = 100_000;

const kept = new Set<SyntaxTree>();
let keptCharacters = 0;

/** Forgets the trees of a run that has ended. */
export function releaseTrees(): void {
  for (const tree of kept) tree.release();
}

interface Loaded {
  shapes: Map<RugNode, Shape>;
  children: Map<RugNode, RugNode[]>;
}

/** One version of a file, parsed. Nodes hold no part of the tree, so that holding many of them costs little. */
export class SyntaxTree {
  readonly version: number;
  readonly #text: string;
  readonly #parse: (text: string, path: string) => Shape;
  #loaded: Loaded | undefined;

  constructor(
    readonly file: ProjectFile,
    readonly root: RugNode,
    parse: (text: string, path: string) => Shape,
    /** The original's names for this language's nodes. */
    readonly nodeNames: readonly string[] = [],
  ) {
    this.version = file.version;
    this.#text = file.text;
    this.#parse = parse;
  }

  /** The same nodes each time, for as long as the tree is kept. */
  childrenOf(node: RugNode, create: (shape: Shape, index: number) => Placed): RugNode[] {
    const { shapes, children } = this.#load();
    const known = children.get(node);
    if (known) return known;
    const created = shapeOf(node, shapes).children.flatMap((shape, index) =>
      shape.isToken ? [] : [create(shape, index)],
    );
    children.set(node, created);
    return created;
  }

  release(): void {
    this.#loaded = undefined;
    if (kept.delete(this)) keptCharacters -= this.#text.length;
  }

  #load(): Loaded {
    if (this.#loaded) return this.#loaded;
    for (const oldest of kept) {
      if (keptCharacters <= KEPT_CHARACTERS) break;
      oldest.release();
    }
    const shape = this.#parse(this.#text, this.file.path);
    this.#loaded = { shapes: new Map([[this.root, shape]]), children: new Map() };
    kept.add(this);
    keptCharacters += this.#text.length;
    return this.#loaded;
  }
}

/** A node that knows its place among the shapes of its parent. */
type Placed = RugNode & { readonly index: number };

function shapeOf(node: RugNode, shapes: Map<RugNode, Shape>): Shape {
  const known = shapes.get(node);
  if (known) return known;
  const shape = shapeOf(node.parentNode as RugNode, shapes).children[(node as Placed).index] as Shape;
  shapes.set(node, shape);
  return shape;
}
