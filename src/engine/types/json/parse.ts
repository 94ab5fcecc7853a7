import { locate, RugError } from "../../errors.ts";
import { lazyModule } from "../../lazy-module.ts";
import { type Item, MAX_DEPTH, type Scalar, tooDeep } from "../data/item.ts";

const jsonc = lazyModule<typeof import("jsonc-parser")>("jsonc-parser");

/** Accepts comments and trailing commas, as `tsconfig.json` and many other settings files do. */
export function parseJson(text: string, path: string): Item[] {
  const documents: Item[] = [];
  const open: Item[] = [];
  let name: { key: string; start: number } | undefined;
  const add = (kind: Item["kind"], valueStart: number, end: number, scalar: Scalar = null): Item => {
    const parent = open.at(-1);
    const siblings = parent?.children ?? documents;
    const { key, start } = name ?? { key: String(siblings.length), start: valueStart };
    const item = { kind, key, parent, children: [], scalar, start, leadEnd: valueStart, valueStart, end };
    name = undefined;
    siblings.push(item);
    return item;
  };
  const begin = (kind: Item["kind"], offset: number): void => {
    if (open.push(add(kind, offset, offset)) > MAX_DEPTH) throw tooDeep(path, text, offset);
  };
  const finish = (offset: number): void => {
    (open.pop() as Item).end = offset + 1;
  };
  const visitor: import("jsonc-parser").JSONVisitor = {
    onObjectBegin: (offset) => begin("map", offset),
    onArrayBegin: (offset) => begin("list", offset),
    onObjectEnd: finish,
    onArrayEnd: finish,
    onObjectProperty: (key, start) => {
      name = { key, start };
    },
    onLiteralValue: (value, offset, length) => add("scalar", offset, offset + length, value),
    onError: (code, offset) => {
      throw new RugError(
        `This cannot be read as JSON: ${describeError(code)}. Correct the file and try again.`,
        locate(path, text, offset),
      );
    },
  };
  jsonc().visit(text, visitor, { allowTrailingComma: true });
  return documents;
}

/** "comma expected" for `CommaExpected`. */
function describeError(code: import("jsonc-parser").ParseErrorCode): string {
  const name = jsonc().printParseErrorCode(code);
  return name.replace(/\B[A-Z]/g, " $&").toLowerCase();
}
