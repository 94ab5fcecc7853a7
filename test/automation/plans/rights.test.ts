import { useApp } from "../../support/app.ts";
import { Events, onCommand, onEvent, said, withHandlers } from "../../support/handlers.ts";

const app = useApp();
const events = new Events(app);
const ALLOW = { ".github/rug.yml": "allowHandlersFrom: [library]" };
const REPOS = (context) =>
  `${context}.pathExpressionEngine.evaluate(${context}.contextRoot, "/orgs::Org()/repo::Repo()").matches.map((r) => r.name)`;

/** Each test has an owner of its own, and so an installation. */
function ownerNamed(owner) {
  return (name, files, fields = {}) =>
    Object.assign(
      app.github.addRepository({ "README.md": `# ${name}\n`, ...files }, { owner, name }),
      fields,
    );
}

test("an event's handler sees and changes only the repositories that allow it", async () => {
  const add = ownerNamed("one");
  const plan = `return planOf(say(${REPOS("event")}.join()), write("willing", "A", "a"), write("unwilling", "A", "a"));`;
  const library = add("library", withHandlers(onEvent("Spread", "/Issue()", plan)));
  const [willing, unwilling] = [add("willing", ALLOW), add("unwilling")];
  await events.issue(library, "opened");
  expect(said(library.issue(1))).toEqual(["library,willing"]);
  expect([willing.pulls.length, unwilling.pulls.length]).toEqual([1, 0]);
  expect((await events.runs(library))[0].log.at(-1)).toContain("`allowHandlersFrom: [library]`");
});

test("a command stays within the commenter's rights", async () => {
  const add = ownerNamed("two");
  const fields = '@Parameter({ pattern: "@any" }) to: string;';
  const library = add(
    "library",
    withHandlers(
      onCommand("Spread", "spread", `return planOf(write(this.to, "A", "a"));`, fields) +
        onCommand("Names", "names", `return planOf(say(${REPOS("context")}.join()));`),
    ),
  );
  const writable = add("writable");
  const readable = add("readable", ALLOW, { collaborators: new Map() });
  add("hidden", ALLOW, { isPrivate: true });
  const foreign = ownerNamed("elsewhere")("foreign", { ".github/rug.yml": 'allowHandlersFrom: ["*"]' });

  expect(await app.ask(library, "/rug names")).toBe("library,writable,readable");
  expect(await app.ask(library, "/rug spread to=writable")).toMatch(/^In `two\/writable`: Opened/);
  for (const name of ["readable", "missing", "elsewhere/foreign"]) {
    expect(await app.ask(library, `/rug spread to=${name}`)).toContain("is out of this handler's reach");
  }
  expect([writable, readable, foreign].map(({ pulls }) => pulls.length)).toEqual([1, 0, 0]);
});

test("without consent, a command only proposes: it neither commits, nor calls, nor lends the commenter's token", async () => {
  const add = ownerNamed("five");
  const headers = '{ Authorization: "token #{github://user_token}" }';
  const plan = `return planOf(
    write(this.to, "A", "a", { target: { kind: "github-branch" } }),
    call("create-github-issue", { repo: this.to, title: "Filed" }),
    call("http", { url: "${app.github.url}/api/v3/repos/five/" + this.to, config: { headers: ${headers} } }));`;
  const handler = onCommand("Tidy", "tidy", plan, '@Parameter({ pattern: "@any" }) to: string;');
  const library = add("library", withHandlers(`@Secrets("github://user_token") ${handler}`));
  const [unwilling, willing] = [add("unwilling"), add("willing", ALLOW)];
  await app.running.services.users.admit({ access: app.github.issueToken("ghu", { login: "maintainer" }) });
  const tip = unwilling.tip();

  const refusals = (await app.ask(library, "/rug tidy to=unwilling")).match(/and its .*allowHandlersFrom/g);
  expect([refusals.length, unwilling.tip(), unwilling.issues]).toEqual([3, tip, []]);
  expect(await app.ask(library, "/rug tidy to=willing")).not.toContain("failed");
  expect([willing.read("main", "A"), willing.issue(1).user.login]).toEqual(["a\n", "maintainer"]);
});

test("what a plan read in a private repository is not repeated in a public one", async () => {
  const add = ownerNamed("three");
  const read = `const text = context.gitProjectLoader.loadBranch("three", "vault", "main").findFile("README.md").content;
    console.log(text);
    return planOf(say(text), call("comment-github-issue", { issue: 1, comment: text }));`;
  const library = add("library", withHandlers(onCommand("Peek", "peek", read)));
  add("vault", ALLOW, { isPrivate: true });
  const withheld = "This plan read a private repository, so what it had to say is not shown in a public one.";
  expect(await app.ask(library, "/rug peek")).toBe(withheld);
  expect((await events.runs(library))[0].log).toEqual([withheld]);

  library.isPrivate = true;
  expect(await app.ask(library, "/rug peek")).toMatch(/^\\# vault/);
});

test("channels lead to the issues that the config names, but not from private to public", async () => {
  const add = ownerNamed("four");
  const message = (address) => `new DirectedMessage("News", ${address})`;
  const channels = ["log", "ops", "press", "unmapped"].map((name) =>
    message(`new ChannelAddress("#${name}")`),
  );
  const plan = `return planOf(${channels}, ${message('new UserAddress("@maintainer")')});`;
  const config = { ".github/rug.yml": "channels: { log: 1, ops: four/ops#1, press: four/press#1 }" };
  const source =
    onEvent("OnIssue", "/Issue()", plan) + onEvent("OnPush", "/Push()", `return planOf(${channels[3]});`);
  const library = add("library", withHandlers(source, config), { isPrivate: true });
  const issues = [library, add("ops", ALLOW, { isPrivate: true }), add("press", ALLOW)].map((one) =>
    one.openIssue(),
  );
  await events.issue(library, "opened");
  await events.push(library);
  expect([...issues, library.issue(2)].map(said)).toEqual([
    ["News"],
    ["News"],
    [],
    ["News", "@maintainer\n\nNews"],
  ]);
  expect((await events.runs(library))[1].log).toEqual(["A message had nowhere to go: News"]);
});
