import type { ProjectFile } from "../../project/project-file.ts";
import { Span } from "../../project/span.ts";
import type { NodeType } from "../node-type.ts";
import { treeOf } from "../project/container-node.ts";
import type { RugNode } from "../rug-node.ts";
import { TextNode } from "../text-node.ts";
import { compileMicrogrammar, type Microgrammar, type Part } from "./compile.ts";

/** Where a pattern or one of its parts matched. */
interface Found {
  name: string;
  start: number;
  end: number;
  parts: Found[];
}

class MatchNode extends TextNode {
  readonly tags: readonly string[];
  readonly #parts: MatchNode[];

  constructor(file: ProjectFile, { name, start, end, parts }: Found, parent: RugNode) {
    super(new Span(file, start, end), parent);
    this.tags = [name];
    this.#parts = parts.map((part) => new MatchNode(file, part, this));
  }

  override children(): RugNode[] {
    return this.#parts;
  }
}

/** A type whose nodes are the matches of an author's pattern, in text files or in one node's text. */
export function microgrammarType(name: string, pattern: string, submatchers: object): NodeType {
  const grammar = compileMicrogrammar(name, pattern, submatchers);
  const search = (text: string): Found[] => matchesIn(text, 0, grammar);
  return {
    names: [name],
    resolve(from) {
      if (from instanceof TextNode) {
        const { file, start, text } = from.span;
        return matchesIn(text, start, grammar).map((found) => new MatchNode(file, found, from));
      }
      const tree = treeOf(from);
      const files = from.filesBelow().filter((file) => file.isRegular);
      tree?.files.preload(files);
      return files
        .filter((file) => file.isText)
        .flatMap((file) =>
          file.parsed(search).map((found) => new MatchNode(file, found, tree?.file(file) ?? from)),
        );
    },
  };
}

function matchesIn(text: string, offset: number, { name, regex, parts }: Microgrammar): Found[] {
  const matches = [...text.matchAll(regex)].filter(([matched]) => matched !== "");
  return matches.map(({ index, 0: matched, indices }) => {
    const placed = (declared: Part[]): Found[] =>
      declared.flatMap((part) => {
        const range = indices?.groups?.[part.group];
        return range
          ? { name: part.name, start: offset + range[0], end: offset + range[1], parts: placed(part.parts) }
          : [];
      });
    return { name, start: offset + index, end: offset + index + matched.length, parts: placed(parts) };
  });
}
