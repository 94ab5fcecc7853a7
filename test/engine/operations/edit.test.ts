import { NAMED_PATTERNS } from "../../../src/engine/operations/patterns.ts";
import { editorArchive, runEditor, useEngine } from "../../support/engine.ts";
import { changedTexts, sourceOf } from "../../support/projects.ts";

const engine = useEngine();
const DECORATORS = 'import * as rug from "@atomist/rug/operations/Decorators";';

describe("outcomes", () => {
  test.each([
    ["project.addFile('a', 'same');", { outcome: "no-change" }],
    [
      "project.addFile('a', 'new'); project.describeChange('Renewed a');",
      { outcome: "changed", notes: ["Renewed a"] },
    ],
    [
      "project.addFile('b', ''); project.decline('Not here');",
      { outcome: "not-applicable", reason: "Not here", changes: [] },
    ],
    ["try { project.fail('No'); } catch (e) {}", { outcome: "failed", reason: "No" }],
    ["return { status: 2, message: 'Old style' };", { outcome: "failed", reason: "Old style" }],
    ["return Promise.resolve();", { outcome: "failed", reason: expect.stringContaining("synchronously") }],
  ])("%s", async (body, expected) => {
    expect(await runEditor(engine, editorArchive(body), { a: "same" })).toMatchObject(expected);
  });

  test.each([
    [{}, { outcome: "not-applicable", reason: "It needs a first file." }],
    [{ first: "" }, { outcome: "not-applicable", reason: "It needs a second file." }],
    [{ first: "", second: "", done: "" }, { outcome: "no-change" }],
    [
      { first: "", second: "" },
      { outcome: "failed", reason: expect.stringContaining("done exists") },
    ],
  ])("conditions on %j", async (project, expected) => {
    const archive = {
      ".atomist/editors/Try.ts": `${DECORATORS}
        @rug.Editor("Try", "")
        @rug.Precondition("a first file", (p) => p.fileExists("first"))
        @rug.Precondition("a second file", (p) => p.fileExists("second"))
        @rug.Postcondition("done exists", (p) => p.fileExists("done"))
        class Try { edit(p) { p.addFile("other", ""); } }`,
    };
    expect(await runEditor(engine, archive, project)).toMatchObject(expected);
  });
});

describe("parameters", () => {
  const archive = editorArchive("console.log(this.className, this.port, this.note);", {
    members: `@Parameter({ pattern: "@java_class", maxLength: 5 }) className;
      @Parameter({ pattern: "@port" }) port = 80;
      @Parameter({ pattern: "^(?i)ok$", required: false }) note;`,
  });
  const run = (parameters) => runEditor(engine, archive, {}, { parameters });

  test("get their defaults, and are named in any letter case", async () => {
    expect(await run({ CLASSNAME: "Dog", note: "OK" })).toMatchObject({
      log: ["Dog 80 OK"],
      parameters: { className: "Dog", port: "80", note: "OK" },
    });
  });

  test("every problem is reported at once", async () => {
    const { outcome, problems } = await run({ prot: "1", note: "no" });
    expect([outcome, ...problems.map(({ message }) => message)]).toEqual([
      "invalid-parameters",
      "There is no parameter prot. Did you mean port?",
      "className is required.",
      '"no" is not valid: note must be text that matches ^(?i)ok$.',
    ]);
  });

  test.each([
    ["@artifact_id", "order-service", "Order"],
    ["@group_id", "io.my-co", "my-co.io"],
    ["@java_package", "", "a..b"],
    ["@port", "8080", "080"],
    ["@project_name", "a.b-c", "a b"],
    ["@semantic_version", "v2.0.1-rc.1+b7", "02.0.1"],
    ["@url", "https://example.com/a", "git://x"],
    ["@uuid", "123e4567-e89b-42d3-a456-426614174000", "00000000-0000-0000-0000-000000000000"],
    ["@version_range", "[2.0.1,3.0.0)", "[2.0.1,)"],
    ["@java_class", "Dog", "Dog\n"],
  ])("%s takes %j and not %j", (name, good, bad) => {
    const { expression } = NAMED_PATTERNS.get(name);
    expect([expression.test(good), expression.test(bad)]).toEqual([true, false]);
  });
});

describe("editWith", () => {
  const library = {
    ".atomist/package.json": '{ "name": "@team/library", "version": "1.0.0" }',
    "notice.txt": "from the library",
    ".atomist/editors/Notice.ts": `${DECORATORS}
      @rug.Editor("Notice", "") class Notice {
        @rug.Parameter({ pattern: "@project_name" }) to;
        edit(p) { if (this.to === "skip") p.decline("Skipped."); p.copyEditorBackingFileOrFailToDestination("notice.txt", this.to); }
      }`,
  };

  async function run(body) {
    const manifest = {
      name: "caller",
      version: "1.0.0",
      atomist: { dependencies: { "team:library": "^1.0.0" } },
    };
    const files = editorArchive(body, { files: { ".atomist/package.json": JSON.stringify(manifest) } });
    const archive = await engine.load(sourceOf(files), { findArchive: () => engine.load(sourceOf(library)) });
    return engine.edit({ archive, name: "Try", parameters: {}, project: sourceOf({}) });
  }

  test("runs a dependency's editor on its own backing files, and passes over one that declines", async () => {
    const { changes } = await run(`project.editWith("Notice", { to: "a" });
      project.editWith("Notice", { to: "skip" });
      project.editWith("team:library:Notice", { to: "b" });`);
    expect(changedTexts(changes)).toEqual({ a: "from the library", b: "from the library" });
  });

  test.each([
    ['project.editWith("Notice", {});', "to is required"],
    ['project.editWith("Notic", {});', "Did you mean Notice?"],
    ['project.editWith("other:archive:Notice", {});', "does not depend on other:archive"],
    ['project.editWith("Try", {});', "Does Try call itself?"],
  ])("%s fails", async (body, reason) => {
    expect(await run(body)).toMatchObject({ outcome: "failed", reason: expect.stringContaining(reason) });
  });
});

test("the checks find a broken file, and an editor that keeps changing things", async () => {
  const archive = editorArchive(`project.addFile("good.json", "{}");
    project.findFile("bad.json").append("}");
    project.findFile("template.json").append(" ");`);
  const { checks } = await runEditor(
    engine,
    archive,
    { "bad.json": "{}", "template.json": "{{x}}" },
    { check: true },
  );
  expect(checks).toMatchObject({
    syntax: [
      { path: "bad.json", status: "broken", problem: expect.stringContaining("bad.json:1") },
      { path: "good.json", status: "parses" },
      { path: "template.json", status: "already-broken" },
    ],
    secondRun: { outcome: "changed", paths: ["bad.json", "template.json"] },
  });
});
