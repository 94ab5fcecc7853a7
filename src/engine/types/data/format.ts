import type { Parser } from "../../project/project-file.ts";
import type { TextEdit } from "../../project/text-edit.ts";
import type { Data, Item } from "./item.ts";

/** One step of an edit. `index` counts among the children of `item`. */
export type Change =
  | { kind: "replace"; item: Item; value: Data }
  | { kind: "insert"; item: Item; index: number; key: string; value: Data }
  | { kind: "remove"; item: Item; index: number };

export interface DataFormat {
  /** Gives the documents, of which there is at least one. */
  parse: Parser<Item[]>;
  /** Ways to write a change, the best looking first. The first that reads back right is used. */
  spellings(text: string, change: Change): Iterable<TextEdit[]>;
}
