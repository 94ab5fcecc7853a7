import { useApp, withPublicUrl } from "../../support/app.ts";
import { Events, onCommand, onEvent, said, withHandlers } from "../../support/handlers.ts";
import { Visitor } from "../../support/visitor.ts";

const app = useApp(withPublicUrl);
const events = new Events(app);
const GENERATOR = '@Generator("Copy", "copies") export class Copy { populate() {} }\n';
const generating = (project) =>
  `return planOf({ instruction: { kind: "generate", name: "Copy", project: "${project}" } });`;

test("a plan that must act as its requester waits for them to sign in, and goes on from there", async () => {
  const plan = 'return planOf(say("Filing"), call("create-github-issue", { title: "Filed", body: "" }));';
  const source = `@Secrets("github://user_token?scopes=repo") ${onCommand("File", "file it", plan)}`;
  const repository = app.github.addRepository(withHandlers(source));
  repository.collaborators.set("newcomer", "write");
  const reply = await app.ask(repository, "/rug file it", { author: "newcomer" });
  expect(await events.runs(repository)).toMatchObject([{ outcome: "needs-sign-in" }]);

  const visitor = new Visitor(app, "newcomer");
  await visitor.press(await visitor.open(/\[Sign in with GitHub\]\((.*?)\)/.exec(reply)[1]), "Continue as");
  await events.settled();
  expect(repository.issues.slice(1)).toMatchObject([{ title: "Filed", user: { login: "newcomer" } }]);
  expect(said(repository.issue(1))).toEqual(["Filing", expect.stringContaining("Sign in")]);
  const [run] = await events.runs(repository);
  expect(run).toMatchObject({ outcome: "plan-done" });
  expect((await visitor.open(`/runs/${run.id}`)).text).toContain("create-github-issue succeeded");
});

test("a command generates a repository for someone who may create one", async () => {
  const repository = app.github.addRepository(
    withHandlers(GENERATOR + onCommand("New", "start", generating("fresh"))),
  );
  expect(await app.ask(repository, "/rug start")).toContain("maintainer may not create");
  app.github.account("acme").members.set("maintainer", "admin");
  expect(await app.ask(repository, "/rug start")).toContain("is ready");
  expect(app.github.repositories.get("acme/fresh").read("HEAD", "README.md")).toBe("# Shop\n");
});

test("an event generates into a repository that allows it, and the pull request links to the run", async () => {
  const repository = app.github.addRepository(
    withHandlers(GENERATOR + onEvent("New", "/Issue()", generating("bare"))),
  );
  const bare = app.github.addRepository({ ".github/rug.yml": 'allowHandlersFrom: ["*"]' }, { name: "bare" });
  await events.issue(repository, "opened");
  const [{ head, body }] = bare.pulls;
  expect(bare.read(head, "README.md")).toBe("# Shop\n");
  expect(body).toContain(`/runs/${(await events.runs(repository))[0].id}`);
});
