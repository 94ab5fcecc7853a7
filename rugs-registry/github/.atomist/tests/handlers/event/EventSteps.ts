import {
  Branch,
  Build,
  ChatTeam,
  Commit,
  Issue,
  Org,
  PullRequest,
  Push,
  Release,
  Repo,
  Tag,
} from "@atomist/cortex/stub/Types";
import {
  Given,
  rugAssertEqual,
  Then,
  When,
  type EventHandlerScenarioWorld as World,
} from "@atomist/rug/test/handler/Core";
import { linesOf, parametersIn } from "../Plans";

const SHA = "abc123";
const COORDINATES = "<groupId>com.acme</groupId><artifactId>money</artifactId>";

function repo(name: string): Repo {
  return new Repo().withOwner("acme").withName(name).withDefaultBranch("main");
}

function define(world: World, name: string, ref: string, files: Record<string, string>): void {
  const project = world.emptyProject(name);
  for (const [path, text] of Object.entries(files)) project.addFile(path, text);
  world.defineRepo("acme", name, ref, project);
}

Given("the library acme/money, which is @acme/money on npm and com.acme:money in Maven", (world: World) => {
  define(world, "money", SHA, {
    "package.json": '{ "name": "@acme/money" }',
    "pom.xml": `<project>${COORDINATES}<version>2.0.0-SNAPSHOT</version></project>`,
  });
});

Given(
  "acme/shop uses it through npm, acme/billing through Maven, and acme/docs not at all",
  (world: World) => {
    const dependency = `<dependency>${COORDINATES}<version>1.0.0</version></dependency>`;
    define(world, "shop", "main", { "package.json": '{ "dependencies": { "@acme/money": "^1.0.0" } }' });
    define(world, "billing", "main", {
      "pom.xml": `<project><dependencies>${dependency}</dependencies></project>`,
    });
    define(world, "docs", "main", { "README.md": "# Docs" });
    // "closed" has no files defined, and stands for a repository that the handler may not open.
    const repos = ["money", "closed", "shop", "billing", "docs"].map(repo);
    world.setRootContext(new ChatTeam().addOrgs(new Org().withOwner("acme").addRepo(...repos)));
  },
);

Given("(\\w+) is on(?: with (.+))?", (world: World, name: string, pairs?: string) => {
  world.registerHandler(name, parametersIn(pairs));
});

When("issue (\\d+) is (\\w+)", (world: World, number: string, action: string) => {
  const issue = new Issue().withNumber(Number(number)).withRepo(repo("shop"));
  world.sendEvent(issue.withState("closed").withAction(action).withClosedAt("2026-01-02T03:04:05Z"));
});

When("(\\S+) is released", (world: World, name: string) => {
  const tag = new Tag().withName(name).withCommit(new Commit().withSha(SHA));
  world.sendEvent(new Release().withAction("published").withRepo(repo("money")).withTag(tag));
});

When(
  "pull request (\\d+) is (\\w+) from a (branch|fork)",
  (world: World, number: string, action: string, from: string) => {
    const pull = new PullRequest().withNumber(Number(number)).withAction(action).withRepo(repo("money"));
    if (from === "branch") pull.withBranch(new Branch().withName("rounding"));
    world.sendEvent(pull.withHead(new Commit().withSha(SHA)));
  },
);

When(
  "the build of a (.+) on (\\S+) has (passed|failed)",
  (world: World, trigger: string, branch: string, status: "passed" | "failed") => {
    const build = new Build().withName("CI").withStatus(status).withBuildUrl("https://ci.example.com/1");
    const pull = new PullRequest().withBranchName(branch);
    if (trigger === "push") build.withPush(new Push().withBranch(branch));
    else build.withPullRequest(trigger === "fork" ? pull : pull.withBranch(new Branch().withName(branch)));
    world.sendEvent(build.withRepo(repo("shop")));
  },
);

Then("the steps are:", (world: World, lines: string) => rugAssertEqual(linesOf(world.plan()), lines));

Then("there are no steps", (world: World) => rugAssertEqual(linesOf(world.plan()), ""));

Then(
  "the message offers (\\w+), which runs (\\w+) on issue (\\d+)",
  (world: World, ...expected: string[]) => {
    const [{ label, instruction }] = world.plan().messages[0].instructions;
    rugAssertEqual([label, instruction.name, instruction.parameters.issue].join(), expected.join());
  },
);
