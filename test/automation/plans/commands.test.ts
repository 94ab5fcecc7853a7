import { once } from "node:events";
import { createServer } from "node:http";
import { useApp } from "../../support/app.ts";
import { commentDelivery } from "../../support/github/comments.ts";
import { Events, onCommand, said, withHandlers } from "../../support/handlers.ts";

const app = useApp({ RUG_HTTP_HOSTS: "127.0.0.1", RUG_HTTP_PRIVATE_HOSTS: "127.0.0.1", RUG_PLAN_DEPTH: "5" });
const events = new Events(app);
const repositoryWith = (source, files) => app.github.addRepository(withHandlers(source, files));
const REPO = "@MappedParameter(MappedParameters.GITHUB_REPOSITORY) repo: string;";

const requests = [];
const server = createServer((request, response) => {
  requests.push(`${request.method} ${request.url}`);
  const answers = {
    "/tags": [{ commit: { url: `${serverUrl()}/commit` } }],
    "/commit": { sha: "abc123" },
    "/deploy": {},
  };
  response
    .writeHead(request.url in answers ? 200 : 404)
    .end(JSON.stringify(answers[request.url] ?? "Not here"));
});
const serverUrl = () => `http://127.0.0.1:${server.address().port}`;
beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
afterAll(() => server.close().closeAllConnections());

describe("intents", () => {
  let repository;
  beforeAll(() => {
    const who = `@Parameter({ pattern: "@any", description: "Whom to greet" }) who: string; ${REPO}`;
    repository = repositoryWith(
      onCommand("Greet", "say hello", "return planOf(say(`Hello ${this.who}, from ${this.repo}`));", who) +
        onCommand("Usurp", "help", `return planOf(say("Mine"));`) +
        onCommand("Quiet", "be quiet", "return planOf();") +
        onCommand("Off", "be off", "return planOf();") +
        onCommand("Crash", "crash", `throw new Error("No luck");`) +
        onCommand("Loop", "loop", `return planOf({ instruction: { kind: "command", name: "Loop" } });`),
      { ".github/rug.yml": "handlers: { Off: false }" },
    );
  });

  test("run with typed and mapped parameters", async () => {
    expect(await app.ask(repository, '/rug Say  hello who="*you* @all"')).toBe(
      `Hello \\*you\\* \`@all\`, from ${repository.name}`,
    );
  });

  test("are listed by help, which wins over a handler's", async () => {
    const help = await app.ask(repository, "/rug help");
    expect(help).toContain("| `/rug say hello who=…` | this repository | Does as asked. |");
    expect(help).toMatch(/\| Generator \|[^#]*`NewSpringBootService` \| `rug:spring`/);
    expect(help).not.toMatch(/be off|`\/rug help` \| this repository/);
  });

  test("ask for what is missing, and take no mapped parameter from a person", async () => {
    const reply = await app.ask(repository, "/rug say hello repo=other");
    expect(reply).toContain("| `who` | yes |  | Whom to greet |");
    expect(reply).toContain("```text\n/rug say hello who=<who>\n```");
  });

  test.each([
    ["be quiet", /^`Quiet` is done\.$/],
    ["be off", /^There is no such `be` command/],
    ["say helo", /Did you mean .*say hello/],
    ["say hello you", /^After `\/rug say hello`, write parameters as.*`\/rug say hello who=…`$/],
    ["crash", /^`Crash` failed at `.atomist\/handlers\/Handlers.ts:\d+.*No luck/s],
    ["loop", /^The plan was stopped at 5 levels deep/],
  ])("/rug %s gets an answer", async (line, answer) => {
    expect(await app.ask(repository, `/rug ${line}`)).toMatch(answer);
  });

  test("need write permission", async () => {
    expect(await app.ask(repository, "/rug be quiet", { author: "visitor" })).toContain(
      "needs write permission",
    );
  });

  test("are not read from a comment that a plan made in someone's name", async () => {
    const delivery = commentDelivery(repository, repository.openIssue(), "/rug be quiet");
    delivery.payload.comment.performed_via_github_app = { id: app.github.app.id };
    await app.send(delivery);
    expect(app.jobKeys).not.toContain(delivery.id);
  });
});

test("http calls are chained through response handlers", async () => {
  const get = (url, next) => `return planOf({ ...call("http", { method: "get", url: ${url} }),
    onSuccess: { kind: "respond", name: "${next}" }, onError: { kind: "respond", name: "Failed" } });`;
  const repository = repositoryWith(`
    ${onCommand("Latest", "newest tag", get(`"${serverUrl()}/" + this.path`, "Tags"), '@Parameter({ pattern: "@any" }) path: string;')}
    @ResponseHandler("Tags", "follows") export class Tags {
      handle(@ParseJson response) { ${get("response.body[0].commit.url", "Show")} } }
    @ResponseHandler("Show", "shows") export class Show {
      handle(@ParseJson response) { return planOf(say("At " + response.body.sha)); } }
    @ResponseHandler("Failed", "explains") export class Failed {
      handle(response) { return planOf(say("Got " + response.code)); } }`);
  expect(await app.ask(repository, "/rug newest tag path=tags")).toBe("At abc123");
  expect(await app.ask(repository, "/rug newest tag path=none")).toBe("Got 404");
});

test("a handler that shows only a failure's body still tells why the call was never made", async () => {
  const failing = (name) => `{ ...call("nothing", {}), onError: { kind: "respond", name: "${name}" } }`;
  const repository = repositoryWith(`import "@atomist/rugs/operations/CommonHandlers";
    ${onCommand("Try", "try it", `return planOf(${failing("Failed")}, ${failing("GenericErrorHandler")});`)}
    @ResponseHandler("Failed", "explains") export class Failed {
      handle(response) { return planOf(say("Alas: " + response.body)); } }`);
  const replies = (await app.ask(repository, "/rug try it")).split("\n---\n");
  expect(replies[0]).toMatch(/^Alas: nothing failed. This server has no such function/);
  expect(replies[1].match(/no such function/g)).toHaveLength(1);
});

test("a plan that meets a fault goes on where it stopped, and repeats nothing", async () => {
  const deploy = `call("http", { method: "post", url: "${serverUrl()}/deploy" })`;
  const plan = `return planOf(say("Starting " + Math.random()), ${deploy}, write(this.repo, "A", "a"), call("nothing", {}));`;
  const repository = repositoryWith(onCommand("Ship", "ship", plan, REPO));
  app.github.fail("pulls/create", { times: 2 });
  const replies = (await app.ask(repository, "/rug ship")).split("\n---\n");
  expect(replies).toEqual([
    expect.stringMatching(/^Starting/),
    expect.stringMatching(/^Opened \[#2\].*no such function/s),
  ]);
  expect(requests.filter((request) => request === "POST /deploy")).toHaveLength(1);
  expect(repository.pulls).toHaveLength(1);
});

test("a message that cannot be sent holds up nothing, and follows once", async () => {
  const repository = repositoryWith(
    onCommand("Ship", "ship", `return planOf(say("Hi"), write(this.repo, "A", "a"));`, REPO),
  );
  app.github.fail("issues/create-comment");
  app.github.fail("issues/create-comment", { afterEffect: true });
  await app.ask(repository, "/rug ship");
  await events.settled();
  expect(said(repository.issue(1)).sort()).toEqual(["Hi", expect.stringMatching(/^Opened/)]);
  expect((await events.runs(repository))[0].log[0]).toMatch(/delayed/);
});

describe("an edit's target", () => {
  const targeting = (kind, files) => {
    const edit = (text) => `write(this.repo, "A", "${text}", { commitMessage: "Add ${text}",
      target: { kind: "${kind}", baseBranch: "next", headBranch: this.head } })`;
    const fields = `${REPO} @Parameter({ pattern: "@any" }) head: string;`;
    const repository = repositoryWith(
      onCommand("Ship", "ship", `return planOf(${edit("a")}, ${edit("b")});`, fields),
      files,
    );
    repository.commit({ NEXT: "" }, { branch: "next" });
    return repository;
  };

  test("adds up edits on one head, and leaves it alone once a person has committed", async () => {
    const repository = targeting("github-pull-request");
    await app.ask(repository, "/rug ship head=work");
    expect(repository.pulls).toMatchObject([{ head: "work", base: "next" }]);
    expect(repository.git("log", "--format=%s", "next..work")).toBe("Add b\nAdd a");
    const theirs = repository.commit({ B: "" }, { branch: "work" });
    expect(await app.ask(repository, "/rug ship head=work")).toContain("has a commit that Rug did not make");
    expect(repository.tip("work")).toBe(theirs);
  });

  test("can be a branch, which is never one that only starts at a commit of ours", async () => {
    const repository = targeting("github-branch");
    expect(await app.ask(repository, "/rug ship head=work")).toMatch(/^`Write` committed \w+ to `work`/);
    expect([repository.read("work", "A"), repository.pulls]).toEqual(["a\nb\n", []]);
    repository.git("branch", "stable", "work");
    await app.ask(repository, "/rug ship head=stable");
    expect(repository.tip("stable")).toBe(repository.tip("work"));
  });
});
