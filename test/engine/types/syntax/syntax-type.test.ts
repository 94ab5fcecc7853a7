import { bundledGrammar } from "../../../../src/engine/types/syntax/grammar.ts";
import { prepareParsers, releaseTrees } from "../../../../src/engine/types/syntax/runtime.ts";
import { syntaxType } from "../../../../src/engine/types/syntax/syntax-type.ts";
import { projectOf } from "../../../support/projects.ts";

beforeAll(prepareParsers);

const type = syntaxType({
  names: ["GoFile"],
  extensions: [".go"],
  grammar: { label: "Go", wasm: bundledGrammar("go") },
  nodeNames: { function_declaration: "function", func: "keyword" },
});

function open(text) {
  const files = projectOf({ "main.go": text, "notes.txt": "" });
  return type.resolve({ filesBelow: () => files.all() }, {})[0];
}

const SOURCE = 'package main // 😀\n\nfunc a() {}\nfunc b() { print("é") }\n';

test("nodes go by the table's names, tree-sitter's names and their roles", () => {
  const [, second] = open(SOURCE).related("function");
  expect(second.nodeTags()).toEqual(["function", "function_declaration"]);
  expect(second.children().map((child) => child.nodeName())).toEqual([
    "keyword",
    "identifier",
    "parameter_list",
    "block",
  ]);
  expect(second.related("body")[0].value()).toBe('{ print("é") }');
});

test("nodes outlive edits of their siblings and the release of their tree", () => {
  const file = open(SOURCE);
  const [first, second] = file.related("function");
  first.related("name")[0].update("longer");
  releaseTrees();
  second.related("name")[0].update("c");
  expect(file.content).toBe('package main // 😀\n\nfunc longer() {}\nfunc c() { print("é") }\n');
});

test("the first error is reported by file and line", () => {
  expect(() => type.syntax.parse("package main\n\nfunc a() { ) }\n", "main.go")).toThrow(
    /^main.go:3: This cannot be read as Go near "\)"/,
  );
});

test("a very deep tree does not overflow the stack", () => {
  expect(open(`package main\nvar a = ${"1+".repeat(20_000)}1\n`).children()).toHaveLength(2);
});
