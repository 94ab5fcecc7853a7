import fc from "fast-check";
import { RugError } from "../../../src/engine/errors.ts";
import { applyEdits } from "../../../src/engine/project/text-edit.ts";
import { javaRegex, wholeJavaRegex } from "../../../src/engine/regex/java-regex.ts";
import { replacementEdits } from "../../../src/engine/regex/replacement.ts";
import { SEEDED } from "../../support/projects.ts";

const replace = (text, pattern, replacement, flags = "g") =>
  applyEdits(text, replacementEdits(text, javaRegex(pattern, flags), replacement));

test.each([
  ["(?i)licensed under", "LICENSED Under", ["LICENSED Under"]],
  ["a(?i)b(?-i)c", "aBc ABc aBC", ["aBc"]],
  ["(a(?i)b)c|(?i:d)e", "aBc aBC De DE", ["aBc", "De"]],
  ["(?i)[^a-c]", "aBx", ["x"]],
  ["(?i)é", "É", []],
  ["(?i)\\p{Lu}{2}{3}", "éb", ["éb"]],
  ["(?iu)é", "É", ["É"]],
  ["(?i)(a)\\1", "aA", ["aA"]],
  ["^.*(?m)$", "one\ntwo", ["one"]],
  ["(?m)^\\w*$", "one\r\ntwo\n", ["one", "two"]],
  ["\\w+$", "one\ntwo\n", ["two"]],
  ["\\A\\w|\\w\\z", "ab\ncd\n", ["a"]],
  ["\\w\\Z", "ab\ncd\n", ["d"]],
  ["(?s)a.b", "a\nb", ["a\nb"]],
  ["(?x) a \\  b # comment\n c", "a bc", ["a bc"]],
  ["\\Q(a.b)\\E+", "(a.b)) (axb)", ["(a.b))"]],
  ["\\h+\\R", "a \t\r\nb", [" \t\r\n"]],
  ["a++a|b*+c", "aaa bbc", ["bbc"]],
  ["(?>a|ab)c", "abc ac", ["ac"]],
  ["(?<=a?+b)c", "abc", ["c"]],
  ["\\p{Alpha}+\\p{Punct}", "éab!", ["ab!"]],
  ["\\p{L}+\\P{L}", "éa𝒳1", ["éa𝒳1"]],
  ["\\p{IsGreek}\\p{javaUpperCase}", "αÉ aÉ", ["αÉ"]],
  ["(?U)\\b\\w+\\b", "été là", ["été", "là"]],
  ["\\s", "\u00a0 ", [" "]],
  ["[a-z&&[^aeiou]]+", "query", ["q", "ry"]],
  ["[a[0-2]][]\\-]", "a] 1- 3-", ["a]", "1-"]],
  ["[\\w-.]+", "a-b.c,", ["a-b.c"]],
  ["[\\S\\s]+", "a\n😀", ["a\n😀"]],
  ['\\<\\@\\"}]', '<@"}]', ['<@"}]']],
  ["\\x41\\u0042\\0103\\x{1F600}\\uD83D\\uDE00\\cJ", "ABC😀😀\n", ["ABC😀😀\n"]],
  ["(?<q>['\"]).*?\\k<q>", `'a"b' c`, [`'a"b'`]],
  ["x++(a)\\11", "xxaa1", ["xxaa1"]],
])("%j in %j", (pattern, text, matches) => {
  expect(Array.from(text.matchAll(javaRegex(pattern, "g")), ([match]) => match)).toEqual(matches);
});

test("groups keep their numbers around possessive and atomic ones", () => {
  const match = wholeJavaRegex("(a)++(?>(b)c)(?<last>d)").exec("aabcd");
  expect([...match]).toEqual(["aabcd", "a", "b", "d"]);
  expect(match.groups).toEqual({ last: "d" });
  expect(replace("aab ab", "(a++)(b)", "$2$1")).toBe("baa ba");
});

test("a whole match covers every alternative and the final newline", () => {
  expect(["red", "redder", "blue\n"].map((text) => wholeJavaRegex("red|blue").test(text))).toEqual([
    true,
    false,
    false,
  ]);
});

test("replacements follow Java", () => {
  expect(replace("k=v", "(?<key>k)=(v)(x)?", "$0 ${key} $2$3 $20 \\$1 \\\\ &")).toBe("k=v k v v0 $1 \\ &");
  expect(replace("aa", "a", "b", "")).toBe("ba");
});

test.each(["$", "$2", "${name}", "$&", "a\\"])("the replacement %s is refused", (replacement) => {
  expect(() => replace("a", "(a)", replacement)).toThrow(/This replacement .* for the character itself/);
});

test.each([
  ["a(b", 'this "(" is never closed. Write \\( to match one.\na(b\n ^'],
  ["a)", "closes nothing"],
  ["[a", "never closed"],
  ["${x}", 'this "{" repeats nothing'],
  ["[z-a]", "backwards"],
  ["a{2,1}", "backwards"],
  ["\\y", "\\y is not a supported escape"],
  ["\\p{Nope}", "\\p{Nope} is not"],
  ["(?P<a>b)", "no such kind of group"],
  ["(?<a>1)(?<a>2)", "two groups are named a"],
  ["a(b)(?i)\\1", "whole pattern"],
])("%s is refused", (pattern, reason) => {
  expect(() => javaRegex(pattern)).toThrow(reason);
});

test("deep nesting is refused", () => {
  expect(() => javaRegex("(".repeat(50_000))).toThrow("nests more than");
});

test("any pattern compiles or is refused with a RugError", () => {
  const pieces = [
    ..."ab1()[]{}^$.*+?|\\-&,",
    "(?i)",
    "(?x)",
    "(?>",
    "(?<=",
    "(?<n>",
    "\\k<n>",
    "\\Q",
    "\\E",
    "{2}",
    " ",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces)), (parts) => {
      try {
        javaRegex(parts.join("")).test("ab1");
      } catch (error) {
        expect(error).toBeInstanceOf(RugError);
      }
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test("quoted text matches itself", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => wholeJavaRegex(`\\Q${text}\\E`).test(text)),
    SEEDED,
  );
});
