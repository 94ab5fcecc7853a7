import { editorArchive, runEditor, useEngine } from "../../support/engine.ts";

const engine = useEngine();

const FILES = { "a.txt": "one\ntwo\n", "src/b.txt": "three\n", "src/A.java": "class A { int x = 1; }\n" };

const IMPORTS = `import { PathExpression } from "@atomist/rug/tree/PathExpression";
  import { DecoratingPathExpressionEngine } from "@atomist/rug/ast/DecoratingPathExpressionEngine";
  import { TextTreeNodeOps } from "@atomist/rug/ast/TextTreeNodeOps";
  import { structurallyEquivalent } from "@atomist/rug/ast/TreeDiff";
  import * as trees from "@atomist/rug/tree/TreeHelper";`;

/** What a function with this body returns inside a Rug, or the message of what it throws. */
async function answer(body, files) {
  const wrapped = `let result; try { result = (() => { ${body} })(); } catch (e) { result = e.getMessage(); }
    project.addFile("answer.json", JSON.stringify(result));`;
  const result = await runEditor(engine, editorArchive(wrapped, { imports: IMPORTS, files }), FILES);
  expect(result).toMatchObject({ outcome: "changed" });
  return JSON.parse(result.texts["answer.json"]);
}

test("with collects every match before it calls back", async () => {
  const body = `engine.with(project, new PathExpression("/src//File()"), (f) => project.addFile(f.path() + ".bak", ""));
    return project.files.map((f) => f.name);`;
  expect(await answer(body)).toEqual(["a.txt", "A.java", "A.java.bak", "b.txt", "b.txt.bak"]);
});

test("evaluate, scalar, as and children", async () => {
  const body = `const match = engine.evaluate(project, "/a.txt");
    const file = engine.scalar(project, "//A.java");
    return [match.root === project, match.matches[0] === project.findFile("a.txt"),
      engine.as(file, "JavaType").nodeName(), engine.as(file, "File") === file, engine.children(project, "File").length];`;
  expect(await answer(body)).toEqual([true, true, "A", true, 3]);
});

test.each([
  ['engine.scalar(project, "/none")', "/none has no match, but one is needed."],
  ['engine.scalar(project, "/a.txt/Line()")', "has 2 matches (a.txt:1, a.txt:2)"],
  ['engine.children(project, "Fiel")', "There is no type Fiel(). Did you mean File"],
  ['engine.evaluate(project.findFile("none"), "/*")', "needs a node to start from"],
  ["engine.evaluate(project, {})", "as text or as a PathExpression"],
  ['engine.with(project, "/*", {})', "must be a function"],
  ['engine.addType({ name: "x" })', "a typeName and a find(node) method"],
])("%s is refused", async (call, message) => {
  expect(await answer(call)).toContain(message);
});

test("a custom type finds the Rug's own objects or host nodes, in a new engine", async () => {
  const body = `const isText = (node) => trees.hasTag(node, "File") && node.name.endsWith(".txt");
    const words = (file) => file.findMatches("\\\\w+").map((text) => ({ text, shout() { return this.text + "!"; } }));
    const extended = engine
      .addType({ typeName: "Word", find: (node) => (isText(node) ? words(node) : []) })
      .addType({ typeName: "Text", find: (node) => node.children().filter(isText) });
    return [extended.evaluate(project, "//Word()[starts-with(@text, 't')]").matches.map((word) => word.shout()),
      extended.scalar(project, "/Text()/Word()[.shout()='one!']").text,
      extended.evaluate(project, "//Text()").matches.length];`;
  expect(await answer(body)).toEqual([["three!", "two!"], "one", 2]);
});

test("a graph of the Rug's own objects, with a cycle and unset relations", async () => {
  const body = `const node = (tag, members) => Object.defineProperties(members, {
      nodeName: { value: () => tag }, nodeTags: { value: () => [tag, "-dynamic"] },
      closedBy: { get() { throw new Error("unset"); } } });
    const repo = node("Repo", { name: "shop", project });
    const issue = node("Issue", { number: 7, state: () => "open", repo: () => repo, labels: [node("Label", { name: "bug" })] });
    repo.issue = [issue];
    const count = (root, expression) => engine.evaluate(root, expression).matches.length;
    return [engine.scalar(repo, "/issue::Issue()[@number='7'][@state='open'][/labels::Label()[@name='bug']]/repo::Repo()") === repo,
      count(repo, "/Issue()[/closedBy::GitHubId()]"), count(repo, "/Issue()[/closedBy::GitHubId()]?[not /closedBy::*]"),
      count(issue, "/repo::Label()"), count(issue, "/repo/project::Project()/a.txt"), count(repo, "//Label()")];`;
  expect(await answer(body)).toEqual([true, 0, 1, 0, 1, 1]);
});

test("a decorating engine adds members, and leaves a File its own", async () => {
  const body = `class LiteralOps extends TextTreeNodeOps { get doubled() { return this.value() * 2; } }
    class Decorating extends DecoratingPathExpressionEngine {
      decoratorFor(node) { return node.value() === "1" ? new LiteralOps(node, engine) : null; }
    }
    const decorating = new Decorating(engine);
    const [literal] = decorating.save(project, "//JavaFile()//*[@value='1']");
    literal.append(" + " + literal.doubled);
    decorating.with(project, "/a.txt", (file) => file.append("end"));
    return [literal.containingFile().content, project.findFile("a.txt").content];`;
  expect(await answer(body)).toEqual(["class A { int x = 1 + 2; }\n", "one\ntwo\nend"]);
});

test("a decorated node makes a review comment", async () => {
  const body = `const comments = [];
    new DecoratingPathExpressionEngine(engine).scalar(project, "/a.txt/Line()[2]").addCommentConcerning(comments, "Too short", 1);
    return comments;`;
  expect(await answer(body)).toEqual([
    { projectName: "shop", comment: "Too short", severity: 1, fileName: "a.txt", line: 2, column: 1 },
  ]);
});

test("the tree helpers", async () => {
  const body = `project.addFile("B.java", "class A {\\n  int x=1;\\n}"); project.addFile("C.java", "class A { int x = 2; }");
    const [a, b, c] = ["A", "B", "C"].map((name) => engine.scalar(project, "//" + name + ".java/JavaFile()/*"));
    const line = engine.scalar(project, "/src/b.txt/Line()");
    return [structurallyEquivalent(a, b), structurallyEquivalent(a, c), trees.findPathFromAncestorWithTag(line, "Project"),
      trees.findAncestorWithTag(line, "Pom"), trees.stringify(line), JSON.parse(JSON.stringify([line], trees.nodeReplacer()))[0].structure];`;
  expect(await answer(body)).toEqual([
    true,
    false,
    "/src/b.txt/Line",
    null,
    "  Line:[three]",
    "Line:[three]",
  ]);
});

test("a Rug merges a template into an empty project", async () => {
  const body = `const other = project.context.emptyProject();
    other.merge("hi.vm", "hi", { name: project.name });
    return [other.findFile("hi").content, project.fileExists("hi")];`;
  expect(await answer(body, { ".atomist/templates/hi.vm": "Hi $name" })).toEqual(["Hi shop", false]);
});
