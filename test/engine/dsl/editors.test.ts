import { editorArchive, runEditor, useEngine } from "../../support/engine.ts";
import { RESAVINGS, sourceOf } from "../../support/projects.ts";

const engine = useEngine();
const TRY = ".atomist/editors/Try.rug";

const run = (text, project = {}, parameters = {}, files = {}) =>
  runEditor(engine, { [TRY]: text, ...files }, project, { parameters });
const load = (files) => engine.load(sourceOf(files, "rugs"));

const STAMP = `# Stamps the notes, café included
editor Try
param owner: ^[a-z]+$
let stamp = { "owner: " + owner + "\\n" }
with File f when { f.name().endsWith(".txt") } and not contains stamp
  do prepend stamp
`;

test.each([["UTF-8", (text) => text], ...Object.entries(RESAVINGS)])(
  "an editor saved with %s selects, filters and edits",
  async (_, resave) => {
    const project = { "docs/a.txt": "hello\n", "b.txt": "owner: ada\n", "c.md": "" };
    const { texts } = await run(resave(STAMP), project, { owner: "ada" });
    expect(texts).toEqual({ "docs/a.txt": "owner: ada\nhello\n" });
  },
);

test.each([
  ['"a\\tb\\"c\\\\d"', 'a\tb"c\\d'],
  ["'a\\tb'", "a\\tb"],
  ['"""say "hi""""', 'say "hi"'],
  ["'one\\ntwo'", "one\ntwo"],
  ['{ "a.b".replaceAll("\\\\.", "/") }', "a/b"],
  ['{ "a1".matches("[a-z]\\\\d") + "x-y-z".replaceFirst("-", "") }', "truexy-z"],
  ['{ "return {a}".replace("{a}", "b") }', "return b"],
  ['{ var n = 1; if (n) { return "\\}" } }', "}"],
  ['{ package + params.get("package") }', "pp"],
  ["(false and false or true)", "false"],
  ["(true or false and false)", "true"],
  ['(fileCount = "1")', "false"],
  ["(countFilesInDirectory folder = 1)", "true"],
  ['(name.startsWith "sh")', "true"],
  ["(folder.length)", "3"],
])("the value %s is %j", async (value, expected) => {
  const text = `editor Try\n@default "p"\nparam package: @any\nlet folder = "src"\nwith Project do addFile "out" ${value}`;
  expect((await run(text, { "src/a": "" })).texts).toEqual({ out: expected });
});

test("old type names, nested withs and aliases", async () => {
  const { texts } = await run(
    `editor Try
     with java.class c when name = "Shop" and begin
       with method m when m.name = "open" and c.name = "Shop" do addAnnotation "" "Deprecated"
     end
     with project p with file f when path = "old.txt" do p.deleteFile { f.path() };`,
    { "Shop.java": "class Shop {\n  void open() {}\n}\n", "old.txt": "" },
  );
  expect(texts).toEqual({
    "Shop.java": "class Shop {\n  @Deprecated\n  void open() {}\n}\n",
    "old.txt": null,
  });
});

test("a let holds a query, or one match's property, and is read again before each action", async () => {
  const text = `editor Try
    let title = $(/*[@name='app.json']/Json()/title)
    let size = $(/*[@name='app.json']).contentLength
    with title do setValue "Store"
    with Project do addFile "size" size`;
  const { texts } = await run(text, { "app.json": '{"title": "S"}' });
  expect(texts).toEqual({ "app.json": '{"title": "Store"}', size: "18" });
  expect((await run(text)).reason).toContain("has 0 matches, but one is needed");
});

test("an old editor is one block of JavaScript", async () => {
  const { texts } = await run(
    'editor Try param n: [0-9]\n{ project.addFile("a", n); project.addFile("b", n) }',
    {},
    { n: "v1" },
  );
  expect(texts).toEqual({ a: "v1", b: "v1" });
});

test("merge takes the variables, and success is a note", async () => {
  const template = { ".atomist/templates/hi.mustache": "Hi {{who}}" };
  const result = await run(
    'editor Try let who = "ada" with Project do merge "hi.mustache" to "hi" success "Said hi"',
    {},
    {},
    template,
  );
  expect(result).toMatchObject({ texts: { hi: "Hi ada" }, notes: ["Said hi"] });
});

test("annotations describe an editor, whose helpers are unlisted and lend it their parameters", async () => {
  const { rugs } = await load({
    [TRY]: `@description "Tries" @tag "a" @tag "b" editor Try
      let given = "x"
      Helper passed = "y"
      editor Helper
      @optional @hide @maxLength 3 param size: ["s", "x.l"]
      param given: @any
      param passed: @any
      with Project do eval 1`,
  });
  expect(rugs).toMatchObject([
    {
      ...{
        name: "Try",
        description: "Tries",
        tags: ["a", "b"],
        listed: true,
        location: { path: TRY, line: 1 },
      },
      parameters: [
        { name: "size", pattern: "^(?:s|x\\.l)$", required: false, displayable: false, maxLength: 3 },
      ],
    },
    { name: "Helper", listed: false },
  ]);
});

test("DSL and TypeScript call each other, and an explicit argument beats a variable", async () => {
  const files = editorArchive('project.editWith("Outer", { word: "ts" });', {
    files: {
      ".atomist/editors/Outer.rug": `editor Outer param word: @any
        let edit = "passed on"
        Inner word = "explicit"
        Typed
        editor Inner param word: @any with Project do addFile "inner" { word + ", " + edit }`,
      ".atomist/editors/Typed.ts": `var typed = { name: "Typed", parameters: [{ name: "word", pattern: "@any" }],
        edit(project, { word }) { project.addFile("typed", word); } };`,
    },
  });
  expect((await runEditor(engine, files)).texts).toEqual({ inner: "explicit, passed on", typed: "ts" });
});

test("each file has its own helpers, and uses reaches a dependency", async () => {
  const withHelper = (name) => `editor ${name} Help editor Help with Project do addFile "${name}" ""`;
  const library = await load({
    ".atomist/manifest.yml": "group: a.b\nartifact: my-lib\nversion: 1.0.0",
    ".atomist/editors/Other.rug": 'editor Other with Project do addFile "lib" ""',
  });
  const files = {
    ".atomist/manifest.yml": "group: g\nartifact: a\nversion: 1.0.0\ndependencies: ['a.b:my-lib:1.0.0']",
    [TRY]: "editor Try uses a.b.my-lib.Other A B Other",
    ".atomist/editors/A.rug": withHelper("A"),
    ".atomist/editors/B.rug": withHelper("B"),
    ".atomist/editors/Other.rug": withHelper("Other"),
  };
  const archive = await engine.load(sourceOf(files), { findArchive: async () => library });
  const { changes } = await engine.edit({ archive, name: "Try", parameters: {}, project: sourceOf({}) });
  expect(changes.map(({ after }) => after.path)).toEqual(["A", "B", "lib"]);
});

test.each([
  ["generator Starter", "Starter"],
  ["@generator editor Starter", "Starter"],
  ['@generator "Public name" editor Starter', "Public name"],
  ['@generator "Public name" editor Starter', "Starter"],
])("%s generates as %s", async (head, name) => {
  const archive = await load({
    ".atomist/editors/Starter.rug": `${head} param by: @any with File when name = "README" do append { project_name + by }`,
    README: "# ",
  });
  const { changes } = await engine.generate({ archive, name, projectName: "shop", parameters: { by: "!" } });
  expect(Buffer.from(changes.find(({ after }) => after.path === "README").after.bytes).toString()).toBe(
    "# shop!",
  );
});

describe("errors point at the line, with a caret", () => {
  test.each([
    ["wiht File", 'but "wiht" found', "^"],
    ['with File do append "open', "never closed", "                    ^"],
    ['with File do append "\\d"', "no escape", "                     ^"],
    ["with File do append { 1 + * 2 }", "JavaScript cannot be read", "                          ^"],
    ["with File do append { {", "never closed", "                    ^"],
    ['with File when name == "a" do eval 1', "single =", "                    ^"],
    ["with File", "does nothing", "^"],
    ["Missing", "There is no editor Missing", "^"],
    ["Try size = 1", "Try has no parameter size", "^"],
    ['Try "a"', "need names", "    ^"],
    ["precondition IsNothing Try", "no predicate or reviewer IsNothing", "             ^"],
    ["@optinal param a: @any Try", "Did you mean @optional", "^"],
    ["param a: @anny Try", "Did you mean @any", "         ^"],
    ["with Project editWith Try", "Only an executor", "                      ^"],
  ])("at load: %s", async (line, reason, caret) => {
    const error = await load({ [TRY]: `editor Try\n\n${line}\n` }).catch((thrown) => thrown);
    expect(error.location).toMatchObject({ path: TRY, line: 3 });
    expect(error.reason).toContain(reason);
    expect(error.reason.split("\n").slice(-2)).toEqual([line, caret]);
  });

  test.each([
    ['with File do apend "x"', 'File has no member "apend". Did you mean append', "             ^"],
    ['with File do append "x" "y"', "takes 1 argument, but is given 2", "             ^"],
    ["with File do append nobody", "There is no variable nobody", "                    ^"],
    ["with File do append { 1 + nobody }", "nobody", expect.stringMatching(/^ {20,26}\^$/)],
    ["with Fiel do eval 1", "Did you mean File", "     ^"],
    ["with elm.module do eval 1", "There is no type elm.module", "     ^"],
    ['with File do fail "No way"', "No way", "             ^"],
    ['with File do majorProblem "x"', "Only a reviewer", "             ^"],
  ])("at run time, in a callee: %s", async (line, reason, caret) => {
    const result = await run(`editor Try with File do append "lost" Callee\neditor Callee\n${line}\n`, {
      a: "",
    });
    expect(result).toMatchObject({ outcome: "failed", changes: [], location: { path: TRY, line: 3 } });
    expect(result.reason).toContain(reason);
    expect(result.reason.split("\n").slice(1)).toEqual([line, caret]);
  });
});
