import fc from "fast-check";
import { blocks, code, codeBlock, details, link, md, oneLine, table } from "../../src/delivery/markdown.ts";
import { readSlackSettings } from "../../src/slack/settings.ts";
import { postContent, reportContent } from "../../src/slack/text/post.ts";
import { typedCommand } from "../../src/slack/text/typed.ts";
import { shown } from "../support/slack/slack.ts";

const parts = [
  "<!channel>",
  "<",
  ">",
  "&amp;",
  "*",
  "_",
  "~",
  "[a](b)",
  "https://a.example/x_y",
  "a",
  "|",
  " ",
  "\\",
  "1.",
];
const hostile = fc.array(fc.constantFrom(...parts), { minLength: 1 }).map((chosen) => chosen.join(""));

test.each([
  ["a=<http://example.com|example.com>", "a=example.com"],
  ["a=<https://example.com/?b=1&amp;c=2>", "a=https://example.com/?b=1&c=2"],
  ["a=<https://example.com/docs|the docs>", "a=https://example.com/docs"],
  ["a=<mailto:me@example.com|me@example.com>", "a=me@example.com"],
  ["a=<#C1|general> b=<@U1|maintainer> c=<@U1> d=<!here>", "a=#general b=@maintainer c=@U1 d=@here"],
  ["```/rug edit A b=c\n```", "edit A b=c"],
])("%j was typed as %j", (sent, typed) => {
  expect(typedCommand(sent)).toBe(typed);
});

test("text in a reply reads as it was given, and is never a link or a mention", () => {
  const property = fc.property(hostile, (text) => {
    const content = reportContent(md`Said ${text} here`);
    expect(shown(content)).toBe(`Said ${oneLine(text)} here`);
    expect(JSON.stringify(content.blocks)).not.toContain('"link"');
    expect(content.text).not.toMatch(/[<>]/);
  });
  fc.assert(property, { seed: 9, numRuns: 300 });
});

test("a table becomes a list, and what GitHub would fold is shown", () => {
  const reply = blocks(
    table(["Name", "Required", "Meaning"], [[code("a|b"), "yes", "The *first*"]]),
    details("Log", codeBlock("<one>\n\ntwo")),
    md`<sub>${link("Details", "https://example.com/runs/1")}</sub>`,
  );
  expect(shown(reportContent(reply))).toBe(
    "Name\n• a|b · Required: yes · The *first*\nLog\n<one>\n\ntwo\n<https://example.com/runs/1|Details>",
  );
});

test("a diff that is cut loses the command that would confirm it", () => {
  const text = shown(
    reportContent(blocks(codeBlock("+ line\n".repeat(3_000), "diff", 55_000), md`--confirm`)),
  );
  expect(text).toMatch(/cut to Slack's limit/);
  expect(text).not.toContain("--confirm");
});

test("Slack JSON passes as written, but for its channel, its sender and the controls of its actions", () => {
  const site = { type: "button", text: "Site", url: "https://example.com" };
  const attachment = { color: "good", actions: [{ type: "button", text: "Go", value: "go" }, site] };
  const text = JSON.stringify({
    text: "*Hi* <!here>",
    channel: "C9",
    username: "ceo",
    attachments: [attachment],
  });
  const choices = [{ id: "go", label: "Go" }];
  const content = postContent({
    key: "k",
    message: { contentType: "slack", text, actions: choices },
    choices,
    used: [],
  });
  expect(content).toEqual({
    text: "*Hi* <!here>",
    attachments: [{ color: "good", actions: [site] }, expect.anything()],
  });
  expect(shown(content)).toBe("*Hi* <!here>\n[Go]");
});

test("Slack is off without its settings, and half of them is an error", () => {
  expect(readSlackSettings({})).toBeUndefined();
  expect(() => readSlackSettings({ SLACK_BOT_TOKEN: "xoxb-1" })).toThrow("Set both");
});
