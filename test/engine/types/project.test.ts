import { changesOf, openProject, select } from "../../support/nodes.ts";
import { RESAVINGS } from "../../support/projects.ts";

const BINARY = Buffer.from("old\0");
const ARCHIVE = {
  ".atomist/a.ts": "rug",
  ".atomist.yml": "log",
  "seed/a.txt": "a",
  "seed/b/c.txt": "c",
  "seeds.md": "s",
};

describe("Project", () => {
  test("answers about files, and about missing ones", () => {
    const project = openProject({ "a.txt": "one\r\n", "src/b.txt": "", "src/c/d.txt": "" });
    expect([
      project.fileCount,
      project.countFilesInDirectory("src"),
      project.countFilesInDirectory("no"),
    ]).toEqual([3, 1, 0]);
    expect([project.fileHasContent("/a.txt", "one\n"), project.fileContains("a.txt", "ne\r\n")]).toEqual([
      true,
      true,
    ]);
    expect([project.findFile("no"), project.fileContains("no", ""), project.fileExists("src")]).toEqual([
      null,
      false,
      false,
    ]);
    expect(project.findFile("a.txt")).toBe(project.files[0]);
    project.deleteFile("no");
    project.copyFile("no", "b");
    project.makeExecutable("no");
    expect(changesOf(project)).toEqual({});
  });

  test("replaces in text files and passes over the rest", () => {
    const project = openProject({
      a: "old old",
      b: BINARY,
      c: { mode: "symlink", content: "old" },
      d: "none",
    });
    project.replace("old", "$new");
    project.regexpReplace("(?i)(NEW)$", "$1er");
    expect(changesOf(project)).toEqual({ a: "$new $newer" });
    expect(() => project.replace("", "x")).toThrow("The text to replace is empty");
  });

  test("moves files, even into places that others leave", () => {
    const project = openProject({ "src/x": "inner", x: "outer" });
    project.moveUnder("src");
    project.replaceInPath("x", "$&");
    expect(changesOf(project)).toEqual({ "src/$&": "outer", "src/src/$&": "inner" });
  });

  test("a move never overwrites", () => {
    expect(() => openProject({ a: "1", b: "2" }).replaceInPath("a", "b")).toThrow("Cannot move a to b");
  });

  test("adds, copies and deletes", () => {
    const project = openProject({ "old/a": "a", keep: "k" });
    project.addExecutableFile("bin/run", "a\\nb");
    project.addDirectory("empty", "docs");
    project.copyFileOrFail("keep", "copy");
    project.deleteDirectory("old");
    expect(changesOf(project)).toEqual({ "bin/run": "a\\nb", copy: "k", "old/a": null });
    expect([project.findFile("bin/run").permissions, project.directoryExists("docs/empty")]).toEqual([
      0o100755,
      true,
    ]);
    expect(() => project.copyFileOrFail("keep", "copy")).toThrow("already has copy");
    expect(() => project.copyFileOrFail("kep", "other")).toThrow("Did you mean keep?");
  });

  test.each([
    ["copyEditorBackingFileOrFail", ["seed/a.txt"], ["seed/a.txt"]],
    ["copyEditorBackingFileOrFailToDestination", ["seed/a.txt", "x"], ["x"]],
    ["copyEditorBackingFilesPreservingPath", ["/seed"], ["seed/a.txt", "seed/b/c.txt", "seeds.md"]],
    ["copyEditorBackingFilesWithNewRelativePath", ["seed/", ""], ["a.txt", "b/c.txt"]],
    ["copyEditorBackingFilesOrFail", ["seed", "to"], ["to/a.txt", "to/b/c.txt"]],
    ["copyEditorBackingProject", [], ["seed/a.txt", "seed/b/c.txt", "seeds.md"]],
  ])("%s(%j)", (method, args, paths) => {
    const project = openProject({}, ARCHIVE);
    project[method](...args);
    expect(Object.keys(changesOf(project))).toEqual(paths);
  });

  test("cannot change its archive", () => {
    const project = openProject({}, ARCHIVE);
    project.backingArchiveProject().deleteDirectory("seed");
    expect(project.backingArchiveProject().fileCount).toBe(5);
    expect(() => project.copyEditorBackingFilesOrFail("none", "")).toThrow("no files under none");
  });
});

describe("File", () => {
  test("searches", () => {
    const project = openProject({ a: "v1 v22", b: BINARY });
    const [text, binary] = project.files;
    expect([text.findMatches("v(\\d++)"), text.firstMatch("\\d\\d"), text.firstMatch("x")]).toEqual([
      ["v1", "v22"],
      "22",
      "",
    ]);
    expect([binary.isText, binary.contains("old"), binary.containsMatch("o")]).toEqual([false, false, false]);
  });

  test.each(Object.entries(RESAVINGS))("edits keep %s", (_, resave) => {
    const file = openProject({ a: resave("café\nold\n") }).findFile("a");
    file.prepend("top\n");
    file.regexpReplace("(?m)^old$", "new\nlines");
    file.mustContain("end\n");
    file.mustContain("end\n");
    expect(Buffer.from(file.file.bytes)).toEqual(resave("top\ncafé\nnew\nlines\nend\n"));
  });

  test("changes its line ending and its place", () => {
    const project = openProject({ "a/b.txt": "1\r\n2\n" });
    const file = project.findFile("a/b.txt");
    file.setLineEnding("\n");
    file.setPath("c/b.txt");
    file.setName("d.txt");
    expect(changesOf(project)).toEqual({ "c/d.txt": "1\n2\n" });
    expect(file.parent().path()).toBe("c");
    expect(() => file.setLineEnding("crlf")).toThrow("not a line ending");
  });
});

test("a Directory counts and finds from where it is", () => {
  const [directory] = select(openProject({ "src/a": "", "src/b/c": "", d: "" }), "/src");
  expect([directory.name(), directory.fileCount(), directory.totalFileCount]).toEqual(["src", 1, 2]);
  expect([directory.findFile("b/c").path, directory.fileExists("d")]).toEqual(["src/b/c", false]);
});

test("a Directory holds nothing of the neighbours whose names start like its own", () => {
  const project = openProject({ "a-b/x": "", "a.txt": "", "a/x": "", "a/é": "", a0: "", "ab/x": "" });
  expect(select(project, "/a//File()").map((file) => file.path)).toEqual(["a/x", "a/é"]);
});

test("each Line can be updated, and the endings stay", () => {
  const project = openProject({ a: "one\r\n\r\nthree\r\n", b: BINARY });
  const lines = select(project, "//Line()");
  project.replace("e", "E");
  for (const line of lines) line.update(`${line.num}:${line.content()}`);
  expect(changesOf(project)).toEqual({ a: "0:onE\r\n1:\r\n2:thrEE\r\n" });
});
