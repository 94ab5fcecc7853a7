import fc from "fast-check";
import { changeKind } from "../../../src/engine/project/change-set.ts";
import { Span } from "../../../src/engine/project/span.ts";
import { changedTexts, projectOf, RESAVINGS, SEEDED } from "../../support/projects.ts";

describe("saving", () => {
  test.each(Object.entries(RESAVINGS))("a file with %s is edited like a clean one", (_, resave) => {
    const project = projectOf({ "a.txt": resave("café\nend") });
    expect(project.find("a.txt").text).toBe("café\nend");
    project.find("a.txt").setText("café\nnew\nend");
    expect(project.changes()[0].after.bytes).toEqual(resave("café\nnew\nend"));
  });

  test("mixed line endings stay with their lines", () => {
    const project = projectOf({ "a.txt": "one\r\ntwo\nthree\r\n" });
    project.find("a.txt").setText("one\n1\ntwo\n2\nTHREE\n");
    expect(changedTexts(project.changes())).toEqual({ "a.txt": "one\r\n1\r\ntwo\n2\r\nTHREE\r\n" });
  });

  test("any bytes survive an edit that is undone", () => {
    const pieces = fc.constantFrom([13], [10], [13, 10], [97], [0xe9], [0xc3, 0xa9], [0xef, 0xbb, 0xbf]);
    fc.assert(
      fc.property(fc.array(pieces), (bytes) => {
        const project = projectOf({ a: Buffer.from(bytes.flat()) });
        const file = project.find("a");
        file.edit([{ start: 0, end: 0, text: "x" }]);
        file.edit([{ start: 0, end: 1, text: "" }]);
        expect(project.changes()).toEqual([]);
      }),
      SEEDED,
    );
  });

  test("a character that Latin-1 cannot hold is refused by file and line", () => {
    const file = projectOf({ "a.txt": Buffer.from("café\n", "latin1") }).find("a.txt");
    expect(() => file.setText("café\n→")).toThrow(
      'a.txt:2: This file is not UTF-8, and its encoding cannot hold "→"',
    );
  });

  test("a new file takes its neighbours' line endings, unless it is a script", () => {
    const project = projectOf({ "src/A.java": "a\r\n", "README.md": "a\n", "run.bat": "a\r\n" });
    project.writeText("src/deep/B.java", "b\n");
    project.writeText("notes.txt", "b\n");
    project.writeText("src/C.java", "#!/usr/bin/java\n");
    expect(changedTexts(project.changes())).toEqual({
      "src/deep/B.java": "b\r\n",
      "notes.txt": "b\n",
      "src/C.java": "#!/usr/bin/java\n",
    });
  });

  test.each([
    [Buffer.from([1, 0, 2]), "binary"],
    [{ mode: "symlink", content: "b" }, "symbolic link"],
    ["version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 1\n", "Git LFS"],
  ])("what is not text is refused by name (%#)", (file, why) => {
    expect(() => projectOf({ a: file }).writeText("a", "x")).toThrow(new RegExp(`^a: .*${why}`));
  });
});

describe("paths", () => {
  test.each([
    "../x",
    "a/../../x",
    "a\\..\\x",
    ".git/config",
    "a/.GIT/x",
    "git~1/x",
    "link/x",
    "a\0",
    "dir",
    "",
  ])("%j cannot be written", (path) => {
    const project = projectOf({ link: { mode: "symlink", content: "/etc" }, "dir/a": "" });
    expect(() => project.writeText(path, "x")).toThrow();
    expect(project.changes()).toEqual([]);
  });

  test("a directory goes with its last file", () => {
    const project = projectOf({ "a/b/c": "", "a/d": "" });
    project.move(project.find("/a//b/c"), "./e");
    expect([project.hasDirectory("a/b"), project.directoriesIn("")]).toEqual([false, ["a"]]);
  });

  test("a move never overwrites", () => {
    const project = projectOf({ a: "1", b: "2" });
    expect(() => project.move(project.find("a"), "b")).toThrow("Cannot move a to b, which exists");
  });
});

describe("changes", () => {
  test("each kind is told apart, and a rewrite with the same content is none", () => {
    const project = projectOf({ gone: "1", moved: "2", same: "3", tool: "4" });
    project.delete(project.find("gone"));
    project.move(project.find("moved"), "there");
    project.delete(project.find("same"));
    project.writeText("same", "3");
    project.setMode(project.find("tool"), "executable");
    project.writeText("added", "");
    expect(project.changes().map(changeKind)).toEqual(["added", "deleted", "moved", "modified"]);
  });

  test("a fork starts from the edits so far and shares no later ones", () => {
    const project = projectOf({ a: "1", b: "2" });
    project.writeText("a", "edited");
    const fork = project.fork();
    project.writeText("b", "later");
    expect([fork.find("a").text, fork.find("b").text, fork.changes()]).toEqual(["edited", "2", []]);
  });
});

test("a span follows edits before and inside it, and reports one across it", () => {
  const file = projectOf({ a: "one two three" }).find("a");
  const [one, two, rest] = [new Span(file, 0, 3), new Span(file, 4, 7), new Span(file, 4, 13)];
  one.replace("1");
  two.replace("second");
  expect([file.text, rest.text]).toEqual(["1 second three", "second three"]);
  rest.replace("gone");
  expect(() => two.text).toThrow("Query for it again");
});
