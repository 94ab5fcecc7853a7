import { teamNode } from "../../../src/automation/graph/team.ts";
import { mayMatch } from "../../../src/engine/handlers/event-expression.ts";
import { useEngine } from "../../support/engine.ts";
import { graphOf, handlerArchive, payloadOf } from "../../support/handler-archives.ts";
import { sourceOf } from "../../support/projects.ts";

const engine = useEngine();
const [OLD, NEW, FORK_POINT] = ["a", "b", "c"].map((letter) => letter.repeat(40));
const REVISIONS = {
  [OLD]: { "same.txt": "1", "pom.xml": "<project/>", "gone.txt": "1" },
  [NEW]: { "same.txt": "1", "pom.xml": "<project><version>2</version></project>", "src/new.txt": "1" },
  [FORK_POINT]: { "same.txt": "1", "pom.xml": "<project><version>2</version></project>" },
  main: { "main.txt": "1" },
};

function closedIssue(options) {
  const payload = payloadOf("issues", "opened", { action: "closed", sender: { login: "maintainer" } });
  Object.assign(payload.issue, { number: 7, state: "closed", title: "Slow", user: { login: "visitor" } });
  return graphOf("issues", payload, options);
}

function push(changes, options) {
  const fields = { ref: "refs/heads/main", before: OLD, after: NEW, commits: [], head_commit: null };
  return graphOf("push", payloadOf("push", undefined, { ...fields, ...changes }), options);
}

/** `answer` is what the body's expression gave. */
async function fire(
  { graph, events },
  expression,
  code = "0",
  body = `return new Message(JSON.stringify(${code}));`,
) {
  const files = handlerArchive(`@EventHandler("Try", "Tries", ${JSON.stringify(expression)})`, body);
  const opened = [];
  const result = await engine.handleEvent({
    archive: await engine.load(sourceOf(files, "rugs")),
    name: "Try",
    event: events[0],
    team: teamNode(graph),
    openRepository: async (owner, name, ref = "main") => {
      opened.push(`${owner}/${name} ${ref}`);
      return sourceOf(REVISIONS[ref], name);
    },
  });
  const text = result.plan.messages[0]?.text;
  return { ...result, opened, answer: text ? JSON.parse(text) : result.reason };
}

test.each([
  ["/Issue()", true],
  ["/Push()", false],
  ["/Issue()[@state='open']", false],
  ["/Issue()[@number=7][not(@action='opened')]", true],
  ["/Issue()[@state='open' and /comments::Comment()]", false],
  ["/Issue()[@state='open' or /comments::Comment()]", true],
  ["/Issue()[@state='open']?", true],
])("the prefilter says of %s: %s", (expression, expected) => {
  const { events, requests } = closedIssue();
  expect([mayMatch({ handler: { expression } }, events[0]), requests]).toEqual([expected, []]);
});

test("an event that fails a nested predicate runs no handler and opens no code", async () => {
  const result = await fire(
    closedIssue(),
    "/Issue()[/labels::Label()[@name='none']]/repo::Repo()/Project()",
    "",
    "throw 1;",
  );
  expect(result).toMatchObject({ outcome: "no-match", opened: [] });
});

test("a relation is fetched only when it is read, once, and page by page", async () => {
  const comments = Array.from({ length: 150 }, (_, id) => ({ id, body: `c${id}`, user: null }));
  const issue = closedIssue({ api: { "/repos/acme/shop/issues/7/comments": comments } });
  const plain = await fire(
    issue,
    "/Issue()[/comments::Comment()]?",
    "[given.root().title(), given.root.closedBy.login]",
  );
  expect([plain.answer, issue.requests]).toEqual([["Slow", "maintainer"], []]);
  const code =
    "[given.root.comments.length, given.matches[0].body, given.matches[0].by, given.matches[0].issue === given.root]";
  expect((await fire(issue, "/Issue()/Comment()[@body='c149']", code)).answer).toEqual([
    150,
    "c149",
    null,
    true,
  ]);
  expect(issue.requests).toHaveLength(2);
});

test("when GitHub is down the run is abandoned, so that its job can be tried again", async () => {
  const issue = closedIssue({ get: () => Promise.reject(new Error("502")) });
  await expect(fire(issue, "/Issue()", "given.root.comments")).rejects.toThrow("502");
});

test("with no config a repository has a channel, and a lifecycle message holds what the expression names", async () => {
  const closing = {
    event: "closed",
    commit_id: NEW,
    commit_url: `https://api.test/repos/acme/shop/commits/${NEW}`,
  };
  const { plan } = await fire(
    closedIssue({ api: { "/repos/acme/shop/issues/7/events": [closing] } }),
    "/Issue()[/repo::Repo()/channels::ChatChannel()][/resolvingCommits::Commit()]?[/openedBy::GitHubId()[/person::Person()/chatId::ChatId()]?]",
    "",
    'return new EventPlan().add(new Message("first")).add(new LifecycleMessage(given.root, "issue/7"));',
  );
  expect(plan.messages[0]).toMatchObject({
    kind: "lifecycle",
    id: "issue/7",
    node: {
      type: "Issue",
      title: "Slow",
      repo: { owner: "acme", name: "shop", channels: [{ id: "acme/shop" }] },
      openedBy: { login: "visitor", person: { chatId: { screenName: "visitor" } } },
      resolvingCommits: [{ sha: NEW, url: `https://github.test/acme/shop/commit/${NEW}` }],
    },
  });
});

test.each(["/orgs::Org()/repo::Repo()", "//Repo()", "/ChatChannel()/Repo()"])(
  "%s from the context's root gives the repositories that are allowed",
  async (expression) => {
    const issue = closedIssue({ repositories: async () => [{ owner: "acme", name: "cart" }] });
    const code = `given.pathExpressionEngine.evaluate(given.contextRoot, "${expression}").matches.map((repo) => repo.name)`;
    expect([(await fire(issue, "/Issue()", code)).answer, issue.requests]).toEqual([["shop", "cart"], []]);
  },
);

test("Project() is a repository's branch, or a commit's own tree", async () => {
  const paths = "given.matches.map((file) => file.path)";
  expect((await fire(push(), "/Push()/repo::Repo()/main::Project()//File()", paths)).answer).toEqual([
    "main.txt",
  ]);
  expect(
    await fire(push(), "/Push()/after::Commit()/Project()/Pom()", "given.matches[0].version()"),
  ).toMatchObject({
    answer: "2",
    opened: [`acme/shop ${NEW}`],
  });
});

const CHANGES = "given.matches.map((file) => file.nodeName() + ' ' + file.path)";

test("Impact() tells additions, updates and deletions apart", async () => {
  expect((await fire(push(), "/Push()/with::Impact()/*", CHANGES)).answer).toEqual([
    "FileDeletion gone.txt",
    "FileUpdate pom.xml",
    "FileAddition src/new.txt",
  ]);
  const update = await fire(
    push(),
    "/Push()/Impact()/FileUpdate()[@path='pom.xml']",
    "given.matches[0].old.content",
  );
  expect(update.answer).toBe("<project/>");
  const changed = await fire(push(), "/Push()/Impact()/changed::Project()//File()", CHANGES);
  expect(changed.answer).toEqual(["pom.xml pom.xml", "new.txt src/new.txt"]);
});

test("a first push adds every file, and a pull request counts from where it forked", async () => {
  const root = { [`/repos/acme/shop/commits/${NEW}`]: { sha: NEW, commit: {}, parents: [] } };
  const first = push({ before: "0".repeat(40), commits: [{ id: NEW }] }, { api: root });
  expect((await fire(first, "/Push()/Impact()/FileAddition()", CHANGES)).answer).toHaveLength(3);
  const payload = payloadOf("pull_request", "opened");
  Object.assign(payload.pull_request, { base: { ref: "main", sha: OLD }, head: { ref: "fix", sha: NEW } });
  const api = { [`/repos/acme/shop/compare/${OLD}...${NEW}`]: { merge_base_commit: { sha: FORK_POINT } } };
  const { answer } = await fire(
    graphOf("pull_request", payload, { api }),
    "/PullRequest()/Impact()/*",
    CHANGES,
  );
  expect(answer).toEqual(["FileAddition src/new.txt"]);
});
