import { DEFAULT_LIMITS } from "../../../src/engine/limits.ts";
import { editorArchive, useEngine } from "../../support/engine.ts";
import { RESAVINGS, sourceOf } from "../../support/projects.ts";

const engine = useEngine({ limits: { ...DEFAULT_LIMITS, runSeconds: 2 } });
const FEATURE = ".atomist/tests/project/Try.feature";
const STEPS = ".atomist/tests/project/Steps.ts";
const ADDS_FILE = 'project.addFile("a.txt", "one");';

/** `steps` start on line 3 of their file. */
async function run(feature, { steps = "", edit = ADDS_FILE, members, files, ...request } = {}) {
  const source = sourceOf({
    ...editorArchive(edit, { members }),
    [FEATURE]: `Feature: Trying\n${feature}`,
    [STEPS]: `import { Given, When, Then } from "@atomist/rug/test/project/Core"; import { Result } from "@atomist/rug/test/Result";
When("it runs", (p, w) => w.editWith(w.editor("Try")));
${steps}`,
    ...files,
  });
  return (await engine.test({ archive: await engine.load(source), ...request })).scenarios;
}

const runOne = async (steps, options) => (await run(`Scenario: One\n${steps.join("\n")}`, options))[0];
const statuses = (results) => results.map(({ status }) => status).join(" ");

describe("Gherkin", () => {
  test("backgrounds, rules, outlines, And, But, doc strings and tables", async () => {
    const feature = `Background:
        Given a note
          """
          first
          """
      Rule: Tables
        Background:
          * these
            | name | size |
            | a    | 1    |
        Scenario Outline: Sizes
          When it runs
          Then changes were made
          And file at a.txt should contain <text>
          But all was seen
          Examples:
            | text |
            | one  |
            | two  |`;
    const steps = `Given("a note", (p, w, text) => w.put("seen", [text]));
      Given("these", (p, w, table) => { w.get("seen").push(table.hashes(), table.rowsHash(), table.rows()); });
      Then("all was seen", (p, w) => console.log(w.get("seen"), w.get("nothing")));`;
    expect(await run(feature, { steps })).toMatchObject([
      {
        name: "Sizes (one)",
        status: "passed",
        rugs: ["Try"],
        log: ['["first",[{"name":"a","size":"1"}],{"name":"size","a":"1"},[["a","1"]]] null'],
      },
      { name: "Sizes (two)", status: "failed", location: { path: FEATURE, line: 20 } },
    ]);
  });

  test.each(Object.entries({ ...RESAVINGS, CR: (text) => text.replaceAll("\n", "\r") }))(
    "a feature saved with %s reads the same",
    async (_, resave) => {
      const files = {
        [FEATURE]: resave("Feature: Café\nScenario: One\nWhen it runs\nThen file at a.txt should exist\n"),
      };
      expect(await run("", { files })).toMatchObject([{ feature: "Café", status: "passed" }]);
    },
  );

  test("names and tags choose scenarios", async () => {
    const feature = "@slow\nScenario: First\nWhen it runs\nScenario: Second\nWhen it runs";
    const names = async (filter) => (await run(feature, { filter })).map(({ name }) => name);
    expect(await names({ tags: "not @slow" })).toEqual(["Second"]);
    expect(await names({ names: ["first"] })).toEqual(["First"]);
    expect(await names({ names: ["Try.feature"] })).toEqual(["First", "Second"]);
  });

  test("a broken or misplaced feature, and a step file that throws, are refused by name", async () => {
    await expect(run("Scenario: One\nWhen it runs\nnonsense")).rejects.toThrow(
      `${FEATURE}:4: This is not valid`,
    );
    await expect(run("", { files: { ".atomist/tests/A.feature": "" } })).rejects.toThrow(
      "Move this one under",
    );
    await expect(runOne(["When it runs"], { steps: "Then('x');" })).rejects.toThrow(`${STEPS}:3: Then takes`);
  });
});

describe("definitions", () => {
  test("a failed step shows its code and place, and later checks still run", async () => {
    const code = 'Then("it is (fine)", (p: any) => {\n  return p.fileExists(`)\n`);\n});';
    const { steps } = await runOne(["Then it is fine", "And no changes were made"], {
      steps: `${code}\nlet after;`,
    });
    expect(steps).toMatchObject([
      { status: "failed", location: { line: 3 }, definition: { code, location: { path: STEPS, line: 3 } } },
      { status: "passed" },
    ]);
  });

  test("an undefined step's snippet matches it, and fails until it is written", async () => {
    const lines = ['Given 2 files (named "a.b") cost $1.50', "When it runs"];
    const first = await runOne(lines);
    expect([first.status, statuses(first.steps)]).toEqual(["undefined", "undefined skipped"]);
    const second = await runOne(lines, { steps: first.steps[0].snippet });
    expect(second.steps[0]).toMatchObject({
      status: "failed",
      message: expect.stringContaining("not written"),
    });
  });

  test("the archive's own step wins, then the most literal, then the last", async () => {
    const steps = `Then("changes were made", () => console.log("own"));
      Then("a (b)", () => console.log("first")); Then("a (b)", () => console.log("last"));
      Then("(?i)A (.*)", (p, w, rest) => console.log(rest)); Then(/^B (\\d)$/i, (p, w, n) => console.log(n));`;
    const { log } = await runOne(["Then changes were made", "And a (b)", "And a c", "And b 7"], { steps });
    expect(log).toEqual(["own", "last", "c", "7"]);
  });

  test.each([
    ["() => true", "passed"],
    ["() => {}", "passed"],
    ["() => Result.Success", "passed"],
    ["() => Result.Failure('no')", "failed"],
    ["() => 'yes'", "failed"],
    ["() => null", "failed"],
    ["() => ({})", "failed"],
    ["(p) => p.fileExists", "failed"],
    ["async () => true", "failed"],
    ["(p, w) => w.abort()", "failed"],
  ])("a Then of %s has %s", async (code, status) => {
    expect((await runOne(["Then so"], { steps: `Then("so", ${code});` })).status).toBe(status);
  });

  test("neither an async When nor a scenario without steps is a pass", async () => {
    const feature = "Scenario: Async\nWhen later\nThen the scenario aborted\nScenario: Empty";
    expect(statuses(await run(feature, { steps: 'When("later", async () => {});' }))).toBe(
      "failed undefined",
    );
  });
});

describe("the project world", () => {
  const THROWS = { edit: `${ADDS_FILE} throw new Error("boom");` };
  const DECLINES = { edit: `${ADDS_FILE} project.decline("No POM.");` };
  const NEEDS_VALUE = { members: '@Parameter({ pattern: "@any" }) needed: string;' };
  const UNDOES = { edit: `${ADDS_FILE} project.deleteFile("a.txt");` };

  test.each([
    ["changes were made", {}, UNDOES],
    ["no changes were made", DECLINES, {}],
    ["parameters were valid", {}, NEEDS_VALUE],
    ["parameters were invalid", NEEDS_VALUE, {}],
    ["file at a.txt should exist", {}, DECLINES],
    ["it should fail", THROWS, {}],
    ["the scenario aborted", THROWS, {}],
    ["it was not applicable", DECLINES, {}],
    ["the reason contains POM", DECLINES, NEEDS_VALUE],
  ])("%s can pass and can fail", async (text, passing, failing) => {
    const lines = ["When it runs", `Then ${text}`];
    expect(statuses([await runOne(lines, passing), await runOne(lines, failing)])).toBe("passed failed");
  });

  test("a failure that no Then expects fails its step, with the Rug's line", async () => {
    const { steps } = await runOne(["When it runs", "Then no changes were made"], THROWS);
    expect(steps).toMatchObject([
      { status: "failed", message: ".atomist/editors/Try.ts:5: boom" },
      { status: "skipped" },
    ]);
  });

  test("a mistake in a step is not a Rug's failure", async () => {
    const steps = 'When("oops", (p, w) => w.editWith(w.editor("Tyr")));';
    const scenario = await runOne(["When oops", "Then it should fail"], { steps });
    expect(scenario.steps[0]).toMatchObject({
      status: "failed",
      message: expect.stringContaining("Did you mean Try?"),
    });
  });

  test("each scenario starts from what its Given provides", async () => {
    const feature = [
      "the archive root",
      "archive non Atomist content",
      "an empty project",
      "github team/shop/next",
    ]
      .map((given) => `Scenario: ${given}\nGiven ${given}\nThen list`)
      .join("\n");
    const scenarios = await run(feature, {
      steps: 'Then("list", (p) => console.log(p.files.map((file) => file.name).join()));',
      files: { "model.txt": "" },
      openRepository: async (...names) => sourceOf({ [names.join("-")]: "" }),
    });
    expect(scenarios.map(({ log }) => log[0])).toEqual([
      "Try.ts,Steps.ts,Try.feature,model.txt",
      "model.txt",
      "",
      "team-shop-next",
    ]);
  });

  test("a generator runs with or without a project name, and from an instance of the step's own", async () => {
    const files = {
      "model.txt": "",
      ".atomist/generators/New.ts": `import { Generator, Parameter } from "@atomist/rug/operations/Decorators";
        @Generator("New", "") export class New { @Parameter({ pattern: "@any" }) size; populate(p) { console.log(p.name, this.size); } }`,
    };
    const steps = `import { New } from "../../generators/New"; import { dump, prettyListFiles } from "@atomist/rug/test/project/Helpers";
      When("three", (p, w) => {
        w.generateWith(w.generator("New"), "shop", { size: "1" });
        w.generateWith(w.generator("New"), { size: "2" });
        w.generateWith(Object.assign(new New(), { size: "3" }), "own");
      });
      Then("show", (p) => console.log(prettyListFiles(p), dump(p, "gone")));`;
    expect((await runOne(["When three", "Then show"], { steps, files })).log).toEqual([
      "shop 1",
      "project_name 2",
      "own 3",
      "1 file:\n  model.txt (0) There is no file gone.",
    ]);
  });
});

test("a scenario that loops, in the guest or in the host, fails alone", async () => {
  const steps = `When("loop", () => { for (;;); });
    When("backtrack", (p) => { p.addFile("a", "a".repeat(60)); p.regexpReplace("(a+)+b", ""); });`;
  const feature = ["it runs", "loop\nThen the scenario aborted", "backtrack", "it runs"]
    .map((text) => `Scenario: One\nWhen ${text}`)
    .join("\n");
  const scenarios = await run(feature, { steps });
  expect(statuses(scenarios)).toBe("passed failed failed passed");
  expect(scenarios[1].steps[0].message).toContain("ran for more than 2 s");
  expect(scenarios[2].reason).toContain("ran for more than 2 s");
});
