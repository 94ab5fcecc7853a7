import type { AnyNode, Node } from "acorn";
import { ancestor } from "acorn-walk";
import type MagicString from "magic-string";

const PATH = /(#\{)?((?:github|secret):\/\/[^\s}"'`]+)/g;

/**
 * Puts a mark after the `#{` and around the path of each secret in a script's own literals.
 * It is empty except while a handler runs: see `handlers/plan/secrets.ts`.
 */
export function markSecrets(program: Node, code: MagicString): void {
  ancestor(program, {
    Literal({ value, start, end }, _, ancestors): void {
      const parent = ancestors.at(-2) as AnyNode;
      const isContinued = parent.type === "BinaryExpression" && parent.operator === "+";
      const marked = typeof value === "string" && markedCode(value, isContinued);
      if (marked) code.update(start, end, marked);
    },
    TemplateLiteral({ quasis }, _, ancestors): void {
      if ((ancestors.at(-2) as AnyNode).type === "TaggedTemplateExpression") return;
      for (const { value, tail, start, end } of quasis) {
        const marked = markedCode(value.cooked ?? "", !tail);
        if (marked) code.update(start, end, `\${${marked}}`);
      }
    },
  });
}

/** An expression for the text with its marks, or undefined if it needs none. */
function markedCode(text: string, isContinued: boolean): string | undefined {
  const cuts = [...text.matchAll(PATH)].flatMap(({ 0: whole, 1: opening, index }) => {
    const start = index + (opening?.length ?? 0);
    return [...(opening ? [start] : []), start, index + whole.length];
  });
  if (isContinued && text.endsWith("#{")) cuts.push(text.length);
  if (cuts.length === 0) return undefined;
  const pieces = [0, ...cuts].map((from, index) => text.slice(from, cuts[index]));
  return `__rugMarked(${JSON.stringify(pieces)})`;
}
