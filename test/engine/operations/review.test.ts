import { editorArchive, runEditor, useEngine } from "../../support/engine.ts";
import { changedTexts, sourceOf } from "../../support/projects.ts";

const engine = useEngine();

const IMPORTS = `import { Precondition, Predicate, Reviewer } from "@atomist/rug/operations/Decorators";
import { ReviewComment, ReviewResult, Severity } from "@atomist/rug/operations/RugOperation";
import { DecoratingPathExpressionEngine } from "@atomist/rug/ast/DecoratingPathExpressionEngine";`;
const TODOS = {
  ".atomist/reviewers/NoTodos.rug": `@description "No TODO is left." reviewer NoTodos
    @default "TODO" param word: @any
    with Line l when { l.content().contains(word) } do majorProblem { word + " found" } "Drop"`,
  ".atomist/editors/Drop.rug": 'editor Drop param word: ^[A-Z]+$\nwith Project do replace word ""',
};

const reviewer = (body) => ({
  ...TODOS,
  ".atomist/reviewers/Try.ts": `${IMPORTS}\n@Reviewer("Try", "") class Try { review(project) { ${body} } }`,
});

async function start(method, files, project = {}, parameters = {}) {
  const archive = await engine.load(sourceOf(files, "rugs"));
  return engine[method]({ archive, name: "Try", parameters, project: sourceOf(project) });
}

describe("reviewers", () => {
  test("a comment takes either order of arguments, or comes from a node", async () => {
    const body = `const result = ReviewResult.empty("");
      result.add(new ReviewComment("old", Severity.Polish, "/a.js", 1, 2));
      result.add(new ReviewComment("shop", "new", Severity.Broken).fixWith("Drop", { word: "X" }));
      new DecoratingPathExpressionEngine(project.context.pathExpressionEngine).with(project,
        "//JavaScriptFile()//number", (node) => result.add(node.commentConcerning("magic", Severity.Major)));
      return ReviewResult.combine([result]);`;
    const { outcome, findings } = await start("review", reviewer(body), { "a.js": "\nf(42);" });
    expect(outcome).toBe("reviewed");
    expect(findings).toEqual([
      { message: "old", severity: "polish", path: "a.js", line: 1, column: 2 },
      {
        message: "new",
        severity: "broken",
        fix: { archive: "local:rugs", editor: "Drop", parameters: { word: "X" } },
      },
      { message: "magic", severity: "major", path: "a.js", line: 2, column: 3 },
    ]);
  });

  test("a DSL reviewer reports at the node, and adds the findings of another", async () => {
    const text =
      'reviewer Try with File do minorProblem "a file" with Project do blockingProblem "all" NoTodos';
    const { findings } = await start(
      "review",
      { ...TODOS, ".atomist/reviewers/Try.rug": text },
      { a: "\nFIX" },
      { word: "FIX" },
    );
    expect(findings).toEqual([
      { message: "a file", severity: "polish", path: "a" },
      { message: "all", severity: "broken" },
      {
        ...{ message: "FIX found", severity: "major", path: "a", line: 2, column: 1 },
        fix: { archive: "local:rugs", editor: "Drop", parameters: { word: "FIX" } },
      },
    ]);
  });

  const returning = (comment) => `return new ReviewResult("", [new ReviewComment(${comment}]);`;
  test.each([
    ["", "must return a ReviewResult"],
    [returning('"a", 7)'), "needs its text and a Severity"],
    [returning('"a", 1, "../x")'), 'has ".."'],
    [returning('"a", 1).fixWith("Dorp")'), "Did you mean Drop"],
    [returning('"a", 1).fixWith("Drop")'), "word is required"],
    ['project.addFile("a", ""); return ReviewResult.empty();', "may only read"],
  ])("%s fails the review", async (body, reason) => {
    const report = await start("review", reviewer(body));
    expect(report).toMatchObject({
      outcome: "failed",
      findings: [],
      reason: expect.stringContaining(reason),
    });
  });

  test("a check on findings fails when no review has finished", async () => {
    const feature = "Feature: F\nScenario: S\nGiven an empty project\nThen there are no findings";
    const archive = await engine.load(sourceOf({ ...TODOS, ".atomist/tests/project/F.feature": feature }));
    const { scenarios } = await engine.test({ archive });
    expect(scenarios[0].steps[1]).toMatchObject({
      status: "failed",
      message: expect.stringContaining("No reviewer"),
    });
  });
});

describe("conditions", () => {
  const CONDITIONS = {
    ...TODOS,
    ".atomist/editors/HasBoth.rug": 'predicate HasBoth with File when name = "a" with File when name = "b"',
    ".atomist/predicates/IsSmall.ts": `${IMPORTS}
      @Predicate("IsSmall", "It has few files") class IsSmall { holds(project) { return project.fileCount < 3; } }`,
  };
  const DSL = {
    ".atomist/editors/Try.rug": `editor Try precondition HasBoth precondition IsSmall postcondition NoTodos
      with File when name = "a" do setContent "done"`,
  };
  const TYPESCRIPT = {
    ".atomist/editors/Try.ts": `import { Editor, Postcondition, Precondition } from "@atomist/rug/operations/Decorators";
      @Editor("Try", "") @Precondition("HasBoth") @Precondition("IsSmall") @Postcondition("NoTodos")
      class Try { edit(project) { project.addFile("a", "done"); } }`,
  };

  describe.each(Object.entries({ DSL, TYPESCRIPT }))("of an editor in %s", (_, editor) => {
    test.each([
      [{ a: "TODO" }, "not-applicable", "Its precondition HasBoth does not hold."],
      [
        { a: "TODO", b: "", c: "" },
        "not-applicable",
        "Its precondition IsSmall (It has few files) does not hold.",
      ],
      [{ a: "", b: "" }, "no-change", undefined],
      [{ a: "TODO", b: "" }, "changed", undefined],
      [
        { a: "", b: "TODO" },
        "failed",
        "Its postcondition does not hold afterwards: NoTodos (No TODO is left).",
      ],
    ])("%j: %s", async (project, outcome, reason) => {
      const result = await runEditor(engine, { ...CONDITIONS, ...editor }, project);
      expect([result.outcome, result.reason]).toEqual([outcome, reason]);
    });
  });

  test("an unknown name in TypeScript is refused at load", async () => {
    await expect(runEditor(engine, TYPESCRIPT)).rejects.toThrow(
      /Try\.ts:\d: There is no predicate or reviewer HasBoth/,
    );
  });
});

describe("executors", () => {
  test("in the DSL: a step follows each outcome, and a failed edit is undone", async () => {
    const attempt = (editor) =>
      `editWith ${editor} onSuccess do raiseIssue "changed" onNoChange do raiseIssue "same" onFailure do raiseIssue "failed"`;
    const text = `executor Try with Services s begin
        reviewWith NoTodos
        ${attempt('Drop word = "TODO"')} ${attempt('Drop word = "TODO"')} ${attempt("Break")}
      end
      editor Break with Project begin
        do addFile "new" "" do addFile "a" "lost" do deleteFile "b" do fail "No"
      end`;
    const result = await start(
      "execute",
      { ...TODOS, ".atomist/executors/Try.rug": text },
      { a: "aTODO", b: "b" },
    );
    expect(changedTexts(result.changes)).toEqual({ a: "a" });
    expect(result.issues.map(({ title }) => title)).toEqual(["changed", "same", "failed"]);
    expect(result.findings).toMatchObject([{ message: "TODO found" }]);
  });

  test("in TypeScript: it may bear its editor's name, and raises nothing if it fails", async () => {
    const executor = `var executor = { name: "Try", execute(services) { for (const s of services.services()) {
      s.raiseIssue("Look", s.name); s.editWith("local.rugs.Try", {}); } } };`;
    const files = editorArchive('project.findFile("a").append("!");', {
      files: { ".atomist/executors/Try.ts": executor },
    });
    const result = await start("execute", files, { a: "a" });
    expect([changedTexts(result.changes), result.issues]).toEqual([
      { a: "a!" },
      [{ title: "Look", body: "shop" }],
    ]);
    expect(await start("execute", files)).toMatchObject({ outcome: "failed", issues: [] });
  });
});
