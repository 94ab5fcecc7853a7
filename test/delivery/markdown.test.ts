import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import {
  blocks,
  code,
  codeBlock,
  hasMarker,
  link,
  list,
  md,
  table,
  toPost,
} from "../../src/delivery/markdown.ts";
import { SEEDED } from "../support/projects.ts";

const PIECES = [...'`*_[]()<>\\|!#-+~&.:" \n\r\ta1', "```", "@team", "#12", "<b>", "<!--", "    ", "&#64;"];
const awkwardText = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((pieces) => pieces.join(""));

const descendants = (node) => (node.children ?? []).flatMap((child) => [child, ...descendants(child)]);
const nodesOf = (markdown) => descendants(fromMarkdown(markdown.source));

test.each([
  ["Added @EnableCircuitBreaker.", "Added `@EnableCircuitBreaker`."],
  ["Fixes #12", "Fixes `#12`"],
  ["Closes https://github.com/acme/shop/issues/1", "Closes `https://github.com/acme/shop/issues/1`"],
  ["Run `/rug edit Other` (see <b>)", "Run `/rug edit Other` (see \\<b\\>)"],
  ["one\n\n# two", "one # two"],
  ["1. first", "1\\. first"],
])("%j is written as %j", (text, source) => {
  expect(md`${text}`.source).toBe(source);
});

test("any text gives only text and code, and never a mention or a reference", () => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      for (const node of nodesOf(md`${text}`)) {
        expect(["paragraph", "text", "inlineCode"]).toContain(node.type);
        if (node.type === "text") expect(node.value).not.toMatch(/@\w|#\d/);
      }
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test("no text can end its code span, its code block or its link", () => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      const types = (markdown) => nodesOf(markdown).map(({ type }) => type);
      expect(types(code(text))).toEqual(["paragraph", "inlineCode"]);
      expect(types(blocks(codeBlock(text), md`end`))).toEqual(["code", "paragraph", "text"]);
      expect(types(link("here", `https://example.invalid/${text}`))).toEqual(["paragraph", "link", "text"]);
    }),
    SEEDED,
  );
});

test("a bar does not start a new cell", () => {
  expect(table(["A", "B"], [["a|b", code("^(x|y)$")]]).source).toBe(
    "| A | B |\n|---|---|\n| a\\|b | `^(x\\|y)$` |",
  );
});

test("long lists say how much they leave out, and a post never passes GitHub's limit", () => {
  const long = list(Array.from({ length: 5000 }, () => "123456789"));
  expect(long.source).toMatch(/\n\n… and 4000 more items\.$/);
  const post = toPost(blocks(...Array(10).fill(long)), "reply");
  expect(post.length).toBeLessThanOrEqual(65_535);
  expect(post).toMatch(/123456789\n\n… cut to GitHub's limit\.$/);
});

test("a marker cannot be forged from inside a post", () => {
  const marked = toPost(md`Done.`, "reply-1");
  expect([hasMarker(marked, "reply-1"), hasMarker(marked, "reply")]).toEqual([true, false]);
  expect(hasMarker(toPost(md`${marked}`), "reply-1")).toBe(false);
  expect(hasMarker(toPost(codeBlock(marked), "reply-2"), "reply-1")).toBe(false);
});
