import fc from "fast-check";
import { RugError } from "../../../src/engine/errors.ts";
import { ProjectFiles } from "../../../src/engine/project/project-files.ts";
import { blockingMemorySource } from "../../../src/engine/project/source.ts";
import { ProjectNode } from "../../../src/engine/types/project/project-node.ts";
import { prepareParsers } from "../../../src/engine/types/syntax/runtime.ts";
import { openProject, select } from "../../support/nodes.ts";
import { fileStates, SEEDED } from "../../support/projects.ts";

beforeAll(prepareParsers);

const FILES = {
  ".github/ci.yml": "on: push\n",
  "README.md": "# Shop\nIt's open\n",
  "file/Odd": "",
  "src/a.txt": "alpha",
  "src/b.txt": "beta",
  "src/deep/a.txt": "gamma",
};

const values = (expression) => select(openProject(FILES), expression).map((node) => node.value());

test.each([
  ["/src/a.txt", ["src/a.txt"]],
  ["/src/*", ["src/deep", "src/a.txt", "src/b.txt"]],
  ["/File()", ["README.md"]],
  ["/file()", ["README.md"]],
  ["/src//File()", ["src/a.txt", "src/b.txt", "src/deep/a.txt"]],
  ["/src/descendant::a.txt", ["src/deep/a.txt", "src/a.txt"]],
  ["//*//File()[@name='a.txt']", ["src/a.txt", "src/deep/a.txt"]],
  ["//Directory()[/a.txt]", ["src", "src/deep"]],
  ["//Directory()[deep][not(/README.md)]", ["src"]],
  ["/*[@name='.github']/child::*", [".github/ci.yml"]],
  ["/.github/ci.yml", [".github/ci.yml"]],
  ["/*/.File()", ["README.md"]],
  ["/src/self::src/.", ["src"]],
  ["/src/a.txt/@path", ["src/a.txt"]],
  ["/src/property::name", ["src"]],
  ["/src/deep::Directory()", ["src/deep"]],
  ["/src/deep::File()", []],
  ["/Project()[@name='shop']/README.md", ["README.md"]],
  ["/src/*[@type='Directory']", ["src/deep"]],
  ['//File()[@content="beta"]', ["src/b.txt"]],
  ["//File()[@lineCount=2]", ["README.md"]],
  ["//File()[.contains('mm')]", ["src/deep/a.txt"]],
  ["//File()[.firstMatch('b.t')='bet']", ["src/b.txt"]],
  ["//File()[.absent()]", []],
  ["/src/File()[2]", ["src/b.txt"]],
  ["/src//File()[1]", ["src/a.txt", "src/deep/a.txt"]],
  ["/src//File()[@name='b.txt'][2]", ["src/b.txt"]],
  ["/src/File()[false and false or true]", []],
  ["/src/File()[@name='a.txt' or @name='b.txt']", ["src/a.txt", "src/b.txt"]],
  ["/src/File()[not @name='a.txt']", ["src/b.txt"]],
  ["/src/File()[not(@name='a.txt') and true]", ["src/b.txt"]],
  ["/src/File()[/nothing]?[starts-with(@name, 'b')]", ["src/b.txt"]],
  [`/README.md/Line()[contains(., "It's")]`, ["It's open"]],
  ["\n  /src\n    /File() [ @name = 'a.txt' ]\n", ["src/a.txt"]],
  ["/Odd()", []],
  ["//methodDeclaration()", []],
])("%j", (expression, expected) => {
  expect(values(expression)).toEqual(expected);
});

test("a type resolves itself when no child has it", () => {
  expect(select(openProject({ "a/b/c": "" }), "/File()").map((file) => file.path)).toEqual(["a/b/c"]);
});

test.each([
  ["//Fiel()", "There is no type Fiel(). Did you mean File"],
  ["/src/dIrectory()", "Did you mean Directory?"],
  ["/Quux()", "The types are "],
  ["/src[@name=a]", 'expected a quoted value but "a" found.\n/src[@name=a]\n           ^'],
  ["/src[@name='a]", "this quote is never closed.\n/src[@name='a]\n           ^"],
  ["/src[@name!='a']", "Write not(@name='value')"],
  ["/src/..", "no parent axis"],
  ["/src[ends-with(., 'c')]", "ends-with is not a function"],
  ["/src/", "cannot be read"],
  ["", "cannot be read"],
])("%j is refused", (expression, message) => {
  expect(() => values(expression)).toThrow(message);
});

test.each(["[a", "[not(a", "[not a", "[contains(a"])("nesting %s without end is refused", (opening) => {
  expect(() => values(`/a${opening.repeat(20_000)}`)).toThrow("nest more than 100 deep");
});

test.each(["[a", "[not(a", "[contains(a"])(
  "an unclosed %s is refused without retrying each level",
  (opening) => {
    expect(() => values(`/a${opening.repeat(45)}`)).toThrow("cannot be read");
  },
);

test("any text is evaluated or refused with a RugError", () => {
  const pieces = [
    ..."/*[]()@.='? 1,",
    "//",
    "src",
    "File()",
    "Line()",
    "name",
    "not",
    " and ",
    "::",
    "contains(",
    "'a'",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces)), (parts) => {
      try {
        values(`/${parts.join("")}`);
      } catch (error) {
        expect(error).toBeInstanceOf(RugError);
      }
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test.each([
  ["//File()", []],
  ["//*[@name='a.txt']", []],
  ["//unknown()", []],
  ["//File()[@name='a.txt'][.contains('x')]", [["src/a.txt", "src/deep/a.txt"]]],
  ["/src/deep//Line()", [["src/deep/a.txt"]]],
  ["//JavaFile()[@name='B.java']//*", [["B.java"]]],
  ["//JavaFile()/*", [["A.java", "B.java"]]],
])("%s reads only %j", (expression, batches) => {
  const source = blockingMemorySource(
    "shop",
    fileStates({ ...FILES, "A.java": "class A {}", "B.java": "class B {}" }),
  );
  const reads = [];
  const read = (paths) => reads.push(paths) && source.read(paths);
  select(new ProjectNode(new ProjectFiles({ ...source, read }), openProject({}).runContext), expression);
  expect(reads).toEqual(batches);
});

test("pathTo gives an expression that selects the node at a position", () => {
  const project = openProject({ "my app/A.java": "class A { int x = 1;\nint y = 22; }\n" });
  const expression = project.pathTo("my app/A.java", "JavaFile", 2, 10);
  expect(select(project, expression).map((node) => node.value())).toEqual(["22"]);
  expect(project.pathTo("my app/A.java", "Line", 2, 1)).toBe('/*[@name="my app"]/A.java/Line()[2]');
  expect(project.pathTo("my app/A.java", "Line", 9, 1)).toBeNull();
});
