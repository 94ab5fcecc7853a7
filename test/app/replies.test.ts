import { useApp } from "../support/app.ts";
import { editorArchive } from "../support/engine.ts";
import { GREETING_PROJECT } from "../support/greeting-archive.ts";

const app = useApp({ RUG_RUN_SECONDS: "3", RUG_RUN_MB: "64" });

/** The reply to a comment that must push nothing. */
async function replyTo(comment, files = GREETING_PROJECT, options = {}) {
  const repository = app.github.addRepository(files);
  const reply = await app.ask(repository, comment, options);
  expect([repository.branches(), repository.pulls]).toEqual([["main"], []]);
  return reply;
}

test("help lists the commands and the editors, for anyone who may read", async () => {
  const reply = await replyTo("/rug", GREETING_PROJECT, { author: "visitor" });
  expect(reply).toContain(
    "| `/rug edit NAME [key=value …] [--base BRANCH] [--preview] [--confirm CODE] [--repos SELECTOR]` |",
  );
  expect(reply).toContain("| `AddGreeting` | this repository | Adds a greeting to the README. |");
  expect(reply).toContain("| `AddHystrix` | `rug:spring` |");
});

test("describe gives the parameters and a command to copy", async () => {
  const reply = await replyTo("/rug describe addgreeting");
  expect(reply).toContain("**AddGreeting** (editor, `acme:rugs:AddGreeting@1.2.0`)");
  expect(reply).toContain("| `name` | yes |  | Whom to greet | text without an exclamation mark |");
  expect(reply).toContain("```text\n/rug edit addgreeting name=<name>\n```");
});

test("a preview shows the diff", async () => {
  const reply = await replyTo('/rug edit AddGreeting name="wide world" --preview');
  expect(reply).toContain("```diff\ndiff --git a/README.md b/README.md\n");
  expect(reply).toContain(" # Shop\n+Hello, wide world\n```");
  expect(reply).toContain('```text\n/rug edit AddGreeting name="wide world"\n```');
});

test("bad parameters get the table and a command to copy", async () => {
  const reply = await replyTo("/rug edit AddGreeting name=no! colour=red --base main");
  expect(reply).toMatch(/^- .*colour/m);
  expect(reply).toContain("| `name` | yes |");
  expect(reply).toContain("/rug edit AddGreeting name=<name> --base main\n");
});

test.each([
  ["/rug edti AddGreeting", "There is no command `edti`. Did you mean edit?"],
  ["/rug edit", "Name the editor to run."],
  ["/rug edit AddGreeting name=two words", '`key="two words"`'],
  ["/rug edit AddGreeting --force", "There is no option `--force`.\n\nUsage: `/rug edit NAME"],
  ["/rug edit AddGreting", "Did you mean:\n\n- `AddGreeting`: Adds a greeting to the README."],
  ["/rug edit AddGreeting@2.0.0", "but `acme:rugs:AddGreeting@1.2.0` is."],
  ["/rug edit a:b", "does not name a Rug"],
  ["/rug edit AddGreeting name=x --base nowhere", "has no branch `nowhere`. Its default branch is `main`."],
  ["/rug edit AddHystrix", "`AddHystrix` does not apply to `main`, so nothing was pushed.\n\n"],
])("%s is explained", async (comment, text) => {
  expect(await replyTo(comment)).toContain(text);
});

test("no change is said so", async () => {
  const reply = await replyTo("/rug edit AddGreeting name=x", {
    ...GREETING_PROJECT,
    "README.md": "Hello\n",
  });
  expect(reply).toBe("`AddGreeting` found nothing to change on `main`.");
});

test("an empty repository is said to be so", async () => {
  expect(await app.ask(app.github.addRepository(), "/rug edit AddHystrix")).toMatch(
    /^No pull request.*no commits yet/,
  );
});

test("someone who may only read starts nothing", async () => {
  const repository = app.github.addRepository(GREETING_PROJECT);
  const issue = repository.openIssue();
  // The first event in a repository has its handlers read.
  await app.ask(repository, "/rug help");
  const { gitRequests } = repository;
  const reply = await app.ask(repository, "/rug edit AddGreeting name=x --preview", {
    on: issue,
    author: "visitor",
  });
  expect(reply).toContain("`/rug edit` needs write permission");
  expect([issue.comments[0].reactions, repository.gitRequests]).toEqual([{}, gitRequests]);
});

test("each of a comment's first five commands gets its reply", async () => {
  const replies = (await replyTo([..."abcdefg"].map((name) => `/rug ${name}`).join("\r\n"))).split("\n---\n");
  expect(replies.map((reply) => /`(\w)`/.exec(reply)?.[1] ?? reply)).toEqual([
    ..."abcde",
    expect.stringMatching(/^Only the first 5/),
  ]);
});

describe("a broken .atomist", () => {
  const broken = editorArchive("this is not TypeScript");

  test.each(["/rug help", "/rug edit Try"])("is explained by %s", async (comment) => {
    expect(await replyTo(comment, broken)).toMatch(/cannot be read:\n\n```text\n.atomist\/editors\/Try.ts:5/);
  });

  test("does not stand in the way of other archives", async () => {
    expect(await replyTo("/rug describe AddHystrix", broken)).toContain("`rug:spring:AddHystrix@");
  });
});

test.each([
  ["throws", 'throw new Error("No luck");', {}, /failed at `.atomist\/editors\/Try.ts:5`.*No luck/s],
  ["loops", "for (;;) {}", {}, /RUG_RUN_SECONDS/],
  ["eats memory", "const held = []; for (;;) held.push(new Array(1e6).fill(1));", {}, /RUG_RUN_MB/],
  ["reads process", 'project.addFile("a", process.env.PRIVATE_KEY);', {}, /Try.ts:5.*process/s],
  ["imports fs", 'fs.readFileSync("a");', { imports: 'import * as fs from "fs";' }, /Try.ts:\d.*fs/s],
  ["imports from outside", "", { imports: 'import "../../../outside.ts";' }, /Try.ts:1.*outside/s],
  ["writes outside", 'project.addFile("../a", "");', {}, /Try.ts:5.*\.\.\/a/s],
])("a Rug that %s fails alone, and the next job runs", async (_, body, options, message) => {
  expect(await replyTo("/rug edit Try", editorArchive(body, options))).toMatch(message);
  expect(await replyTo("/rug edit AddGreeting name=x --preview")).toContain("+Hello, x");
});
