import fc from "fast-check";
import { quoteValue, readArguments, splitWords } from "../../src/automation/command-line.ts";
import { SEEDED } from "../support/projects.ts";

const read = (line) => readArguments(splitWords(line), { base: "BRANCH", preview: null });

test.each([
  ["a=1 b=x=y c=", { a: "1", b: "x=y", c: "" }],
  [`a="two words" b='say "hi"'`, { a: "two words", b: 'say "hi"' }],
  [
    "a=“two words” b=”wrong way” c=„zwei Worte“ d=‘it’s fine’",
    { a: "two words", b: "wrong way", c: "zwei Worte", d: "it’s fine" },
  ],
  ["a=O'Brien\u00a0b=1\tc=2", { a: "O'Brien", b: "1", c: "2" }],
  [String.raw`a="say \"hi\" now" b=C:\temp c="\d+ x"`, { a: 'say "hi" now', b: "C:\\temp", c: "\\d+ x" }],
  ['a="" b="--preview"', { a: "", b: "--preview" }],
])("the parameters of %s", (line, parameters) => {
  expect(read(line).parameters).toEqual(parameters);
});

test.each(["Name --base next --preview", "--PREVIEW --Base=next Name", "Name —base “next” —preview"])(
  "the options of %s",
  (line) => {
    const { positional, options } = read(line);
    expect([positional, Object.fromEntries(options)]).toEqual([["Name"], { base: "next", preview: "" }]);
  },
);

test.each([
  ['a="open', "A quote is not closed"],
  ["a=1 a=2", "`a` is given twice"],
  ["--constructor", "There is no option `--constructor`"],
  ["--base --preview", "`--base` needs a value: `--base BRANCH`"],
  ["--preview=no", "`--preview` takes no value"],
])("%s is refused", (line, message) => {
  expect(() => read(line)).toThrow(message);
});

test("a quoted value reads back as it was", () => {
  const value = fc.string({ unit: fc.constantFrom(..."ab \"'“”‘’\\=-") });
  fc.assert(
    fc.property(value, value, (a, b) => {
      expect(read(`a=${quoteValue(a)} b=${quoteValue(b)}`).parameters).toEqual({ a, b });
    }),
    SEEDED,
  );
});
