import { useApp } from "../../support/app.ts";
import { Events, onCommand, onEvent, said, withHandlers } from "../../support/handlers.ts";

const app = useApp();
const events = new Events(app);

const LIFECYCLE = `const message = new LifecycleMessage(root, "issue/" + root.number);
  const instruction = { kind: "command", name: "Reopen", parameters: { issue: root.number } };
  if (root.state === "closed") message.addAction({ label: "Reopen", instruction });
  return planOf(message);`;
const SOURCE =
  onEvent(
    "Follow",
    "/Issue()[/repo::Repo()/channels::ChatChannel()][/closedBy::GitHubId()]?[/resolvingCommits::Commit()]?",
    LIFECYCLE,
  ) +
  onCommand(
    "Reopen",
    "open again",
    'return planOf(call("reopen-github-issue", this));',
    '@Parameter({ pattern: "@any" }) issue: string;',
  );

async function closedIssue() {
  const repository = app.github.addRepository(withHandlers(SOURCE));
  await events.issue(repository, "closed");
  const issue = repository.issue(1);
  const [comment] = issue.comments;
  return {
    repository,
    issue,
    comment,
    edit: (...change) => events.edit(repository, issue, comment, ...change),
  };
}

test("closing an issue gives a message whose Reopen works once, and which is updated in place", async () => {
  const { repository, issue, edit } = await closedIssue();
  const heading = (state) => `**Issue [#1](${issue.html_url}): ${state}**\n\nAdd a notice`;
  expect(said(issue)).toEqual([expect.stringContaining(heading("closed"))]);
  expect(said(issue)[0]).toMatch(/- Closed by: \[`maintainer`\]\S+\n\n- \[ \] Reopen$/);

  await edit("[ ]", "[x]");
  expect(issue.state).toBe("open");
  issue.state = "closed";
  await edit("[x]", "[ ]");
  expect(said(issue)[0]).toContain("- [x] Reopen");
  issue.comments[0].body = issue.comments[0].body.replace("[x]", "[ ]");
  await edit("[ ]", "[x]");
  expect(issue.state).toBe("closed");

  issue.state = "open";
  await events.issue(repository, "reopened", issue);
  expect(said(issue)).toEqual([expect.stringContaining(heading("open"))]);
  expect(said(issue)[0]).not.toContain("Reopen");
  await events.issue(repository, "closed", issue);
  await edit("[ ]", "[x]");
  expect([issue.state, issue.comments.length]).toEqual(["open", 1]);
});

test("a click without write permission, or on an altered comment, runs nothing and is undone", async () => {
  const { issue, comment, edit } = await closedIssue();
  const { body } = comment;
  await edit("[ ]", "[x]", "visitor");
  expect(comment.body).toBe(body);
  comment.body = body.replace("Reopen", "Mark as read");
  await edit("[ ]", "[x]");
  expect([issue.state, comment.body]).toEqual(["closed", body]);
});

test("a message that someone deleted is posted anew", async () => {
  const { repository, issue } = await closedIssue();
  issue.comments.length = 0;
  await events.issue(repository, "closed", issue);
  expect(said(issue)).toHaveLength(1);
});

test("an updatable message is one comment in each thread", async () => {
  const plan = `const message = new UpdatableMessage("status", this.text, new ChannelAddress("#any"));
    message.ttl = "60000";
    return planOf(message);`;
  const repository = app.github.addRepository(
    withHandlers(onCommand("Status", "status", plan, '@Parameter({ pattern: "@any" }) text: string;')),
  );
  const on = repository.openIssue();
  await app.ask(repository, "/rug status text=One\n/rug status text=Two", { on });
  expect(await app.ask(repository, "/rug status text=Other")).toBe("Other");
  app.clock.advance(60_001);
  await app.ask(repository, "/rug status text=Later", { on });
  expect(said(on)).toEqual(["Two", "Later"]);
});
