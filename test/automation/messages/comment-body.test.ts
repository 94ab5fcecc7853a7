import fc from "fast-check";
import { choicesOf } from "../../../src/automation/messages/choices.ts";
import { commentBody, newlyTicked } from "../../../src/automation/messages/github/comment-body.ts";
import { visibleText } from "../../support/app.ts";

function postOf(text, contentType = "text", actions = []) {
  const message = { kind: "response", text, contentType, users: [], channels: [], actions };
  return { key: "key", message, choices: choicesOf(message), used: [], depth: 1 };
}
const plain = (text) => visibleText({ body: commentBody(postOf(text)) });
const slack = (json, actions) =>
  visibleText({ body: commentBody(postOf(JSON.stringify(json), "slack", actions)) });
const action = (id, more) => ({
  id,
  label: "Run",
  instruction: { kind: "command", name: "Run", parameters: {} },
  ...more,
});

test("plain text stays plain, with its lines and links", () => {
  expect(plain("# *a* <b>\n- [ ] @all\n\nSee https://example.com/a_b.")).toBe(
    "\\# \\*a\\* \\<b\\>\n\\- \\[ \\] `@all`\n\nSee [https://example.com/a\\_b](https://example.com/a_b).",
  );
  expect(plain("word ".repeat(1000))).toBe("word ".repeat(1000).trim());
});

test.each([
  [
    "*bold*, _slanted_ and ~gone~ in snake_case_name",
    "**bold**, _slanted_ and ~~gone~~ in snake\\_case\\_name",
  ],
  ["<https://example.com?a=1&amp;b=2|a *site*>", "[a \\*site\\*](https://example.com?a=1&b=2)"],
  ["Done!<https://example.com|x>", "Done!<!-- -->[x](https://example.com)"],
  ["<javascript:run()|click> &lt;img&gt;", "click \\<img\\>"],
  ["<@U1|maintainer> <#C1|ops> <!here>", "`@maintainer` `#ops` `@here`"],
  ["&gt; quoted\nnot", "> quoted\n\nnot"],
  ["Run ```a &lt; b``` now", "Run\n\n```text\na < b\n```\n\nnow"],
])("Slack's %s becomes Markdown", (text, markdown) => {
  expect(slack({ text })).toBe(markdown);
});

test("attachments become quotes, and their buttons and menus checkboxes", () => {
  const controls = [
    { type: "button", name: "rug", value: "close", text: "Close" },
    { type: "select", name: "rug::label", text: "Label", options: [{ text: "Bug", value: "bug" }] },
  ];
  const fields = [{ title: "Count", value: 3 }, null];
  const attachments = [
    { title: "Tag", title_link: "https://example.com", fields, actions: controls },
    { fallback: "Only this" },
    7,
  ];
  const actions = [action("close"), action("label", { parameterName: "label" })];
  expect(slack({ attachments }, actions)).toBe(
    "> **[Tag](https://example.com)**\n>\n> **Count:** 3\n\n- [ ] Close\n- [ ] Label: Bug\n\n> Only this",
  );
  const { choices } = postOf(JSON.stringify({ attachments }), "slack", actions);
  expect(choices[1].instruction.parameters).toEqual({ label: "bug" });
});

test("a box in a code block is no action", () => {
  const post = postOf(JSON.stringify({ text: "```- [ ] Run```" }), "slack", [action("run")]);
  const body = commentBody(post);
  expect(newlyTicked(post, body, body.replace("[ ]", "[x]"))).toEqual([]);
  expect(newlyTicked(post, body, body.replace(/\[ \] Run$/, "[x] Run").replaceAll("\n", "\r\n"))).toEqual([
    0,
  ]);
});

test("no text makes a mention, a tag or a checkbox", () => {
  const piece = fc.constantFrom(
    "@",
    "all",
    " ",
    "\n",
    "*",
    "_",
    "`",
    "<",
    ">",
    "&lt;",
    "img",
    "|",
    "- [ ] ",
    "\\",
    "!",
  );
  const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
    const text = pieces.join("");
    for (const body of [plain(text), slack({ text })]) {
      const active = body.replace(/\\.|(`+)(?!`).*?(?<!`)\1(?!`)|<!-- -->/gs, " ");
      expect(active).not.toMatch(/@[a-z]|<|^- \[/m);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
