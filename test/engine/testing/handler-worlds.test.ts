import { useEngine } from "../../support/engine.ts";
import { handlerArchive } from "../../support/handler-archives.ts";
import { sourceOf } from "../../support/projects.ts";

const engine = useEngine();

/** Runs the scenarios, each a list of lines, and gives each one's status or first message. */
async function verdicts(kind, handler, steps, scenarios) {
  const feature = scenarios.map((lines, index) => `Scenario: ${index}\n${lines.join("\n")}`).join("\n");
  const files = {
    ...handler,
    [`.atomist/tests/handlers/${kind}/Try.feature`]: `Feature: Try\n${feature}\n`,
    [`.atomist/tests/handlers/${kind}/Steps.ts`]: `import { Given, When, Then } from "@atomist/rug/test/handler/Core";
import { Commit, Issue, Org, Push, Repo } from "@atomist/cortex/stub/Types";\n${steps}`,
  };
  const report = await engine.test({ archive: await engine.load(sourceOf(files, "rugs")) });
  return report.scenarios.map(({ status, steps }) => steps.find(({ message }) => message)?.message ?? status);
}

test("command scenarios see the plan as it was written", async () => {
  const handler = handlerArchive(
    '@CommandHandler("Try", "Tries") @Secrets("secret://team?path=a")',
    `const orgs = given.pathExpressionEngine.evaluate(given.contextRoot, "/orgs::Org()").matches.length;
    const parameters = { key: "#{secret://team?path=a}", place: [given.teamId, this.repo, orgs].join() };
    return new CommandPlan().add({ instruction: { kind: "execute", name: "http", parameters }, onError: { kind: "respond", name: this.next } });`,
    {
      members:
        '@Parameter({ pattern: "@java_class" }) next; @MappedParameter("atomist://github/repository") repo;',
    },
  );
  const steps = `Given("an org", (w) => w.addToRootContext(new Org().withOwner("acme")));
    When("it gets (.*)", (w, json) => w.invokeHandler(w.commandHandler("Try"), JSON.parse(json)));
    Then("it sends (.*)", (w, text) => Object.values(w.plan().instructions[0].instruction.parameters).join(" ") === text);
    Then("it is valid", (w) => w.planIsInternallyValid());`;
  const runs = 'When it gets {"next": "Missing", "repo": "shop"}';
  expect(
    await verdicts("command", handler, steps, [
      [
        "Given an org",
        runs,
        "Then it sends #{secret://team?path=a} team_id,shop,1",
        "And plan has no messages",
      ],
      ["Given nothing", "When it gets {}", "Then handler parameters were invalid", "And no handler fired"],
      [runs, "Then handler parameters were invalid"],
      [runs, "Then no handler fired"],
      [runs, "Then it is valid"],
      ['When it gets {"next": "A"}', "Then handler parameters were valid"],
    ]),
  ).toEqual([
    "passed",
    "passed",
    "They were accepted.",
    "Try fired.",
    expect.stringContaining("false"),
    expect.stringContaining("mapped parameter repo"),
  ]);
});

test("event scenarios match stubs, and reach code through defineRepo", async () => {
  const handler = handlerArchive(
    '@EventHandler("Try", "Tries", "/Push()/with::Impact()/FileAddition()")',
    "return new LifecycleMessage(given.root, given.matches[0].path);",
  );
  const steps = `When("(.*) is pushed", (w, path) => {
      const [before, after] = [w.emptyProject("a"), w.emptyProject("b")];
      if (path !== "nothing") after.addFile(path, "1");
      w.defineRepo("acme", "shop", "a1", before);
      w.defineRepo({ owner: "acme", name: "shop", sha: "b1" }, after);
      const repo = new Repo().withOwner("acme").withName("shop");
      w.sendEvent(new Push().withRepo(repo).withBefore(new Commit().withSha("a1")).withAfter(new Commit().withSha("b1").withRepo(repo)));
    });
    Then("it names (.*)", (w, path) => w.planFor("Try")?.messages[0].lifecycleId === path);`;
  expect(
    await verdicts("event", handler, steps, [
      ["Given Try handler", "When a.txt is pushed", "Then it names a.txt"],
      ["Given Try handler", "When nothing is pushed", "Then no handler fired"],
      ["Given Try handler", "When nothing is pushed", "Then it names a.txt"],
      ["Given Try handler", "When a.txt is pushed", "Then plan has no messages"],
      ["When a.txt is pushed", "Then no handler fired"],
    ]),
  ).toEqual([
    "passed",
    "passed",
    expect.stringContaining("Try did not fire"),
    "It has a message.",
    expect.stringContaining("No handler is registered"),
  ]);
});
