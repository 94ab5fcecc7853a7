import fc from "fast-check";
import { prepareParsers } from "../../../../src/engine/types/syntax/runtime.ts";
import { openProject, select } from "../../../support/nodes.ts";
import { RESAVINGS, SEEDED } from "../../../support/projects.ts";
import { edited } from "./support.ts";

beforeAll(prepareParsers);

/** Imports are written as names, with | for a blank line. */
function source(imports, body = "class A {}") {
  const lines = imports.split(", ").map((name) => (name === "|" ? "\n" : `import ${name};\n`));
  return `package p;\n\n${imports && `${lines.join("")}\n`}${body}\n`;
}

describe("addImport", () => {
  test.each([
    ["", "a.B", "a.B"],
    ["a.A1, a.C", "a.B", "a.A1, a.B, a.C"],
    [
      "java.io.File, |, org.x.Y, |, jakarta.B",
      "jakarta.A1",
      "java.io.File, |, org.x.Y, |, jakarta.A1, jakarta.B",
    ],
    ["com.x.Y, |, java.io.File", "org.Z", "com.x.Y, org.Z, |, java.io.File"],
    ["org.x.Y", "java.io.File", "java.io.File, |, org.x.Y"],
    ["java.io.File, |, static a.B.c", "org.Z", "java.io.File, |, org.Z, |, static a.B.c"],
    ["a.B", "static a.B.c", "a.B, |, static a.B.c"],
    ["static a.B.d, |, a.B", "static a.B.c", "static a.B.c, static a.B.d, |, a.B"],
    ["a.*", "a.b.C", "a.*, a.b.C"],
  ])("[%s] and %s", (before, name, after) => {
    expect(edited(source(before), "//JavaSource()", "addImport", name)).toBe(source(after));
  });

  test.each(["a.B", "w.C", "p.D", "java.lang.Thread", "static s.T.u"])("%s is visible already", (name) => {
    const text = source("a.B, w.*, static s.T.*");
    expect(edited(text, "//JavaType()", "addImport", name)).toBe(text);
  });

  test("without a package it goes below the licence and above the Javadoc", () => {
    expect(edited("/* Licence */\n\n/** A. */\nclass A {}", "//JavaType()", "addImport", "a.B")).toBe(
      "/* Licence */\n\nimport a.B;\n\n/** A. */\nclass A {}",
    );
  });

  test("a clash or a bad name is refused", () => {
    const add = (name) => () => edited(source("a.B"), "//JavaType()", "addImport", name);
    expect(add("c.B")).toThrow("A.java:3: Cannot import c.B, because B already means another type");
    expect(add("a.new.B")).toThrow('"a.new.B" cannot be imported');
  });
});

describe("addAnnotation", () => {
  test.each([
    ["JavaType", "/** A. */\npublic class A {}", "/** A. */\n@N\npublic class A {}"],
    ["JavaType", "@M // why\nclass A {}", "@M // why\n@N\nclass A {}"],
    ["JavaType", "@M(\n  a = 1\n)\nclass A {}", "@M(\n  a = 1\n)\n@N\nclass A {}"],
    ["JavaField", "class A {\n\t@M private int a;\n}", "class A {\n\t@M @N private int a;\n}"],
    ["JavaMethod", "class A {\n\tpublic @M B b() {}\n}", "class A {\n\t@N\n\tpublic @M B b() {}\n}"],
    ["JavaParameter", "class A { A(\n  int a) {} }", "class A { A(\n  @N int a) {} }"],
  ])("on a %s: %j", (type, before, after) => {
    expect(edited(source("", before), `//${type}()`, "addAnnotation", "n", "N")).toBe(source("n.N", after));
    expect(edited(source("n.N", after), `//${type}()`, "removeAnnotation", "n", "N")).toBe(
      source("", before),
    );
  });

  test.each([
    ["other.N", "@N\nclass A {}", "@N\n@n.N(1)\nclass A {}"],
    ["other.*", "class A { N n; }", "@n.N(1)\nclass A { N n; }"],
    ["", "class A { class N {} }", "@n.N(1)\nclass A { class N {} }"],
  ])("where the simple name is taken it is qualified: %s %j", (imports, before, after) => {
    expect(edited(source(imports, before), "//JavaType()", "addAnnotation", "n", "N(1)")).toBe(
      source(imports, after),
    );
  });

  test("removal keeps an import that is still used", () => {
    expect(
      edited(source("n.N", "@N class A { @N int a; }"), "//JavaType()", "removeAnnotation", "n", "N"),
    ).toBe(source("n.N", "class A { @N int a; }"));
  });

  test.each(Object.entries(RESAVINGS))("a file saved with %s keeps that", (_, resave) => {
    const project = openProject({ "A.java": resave(source("", "// café\nclass A {}")) });
    select(project, "//JavaType()")[0].addAnnotation("n", "N");
    const { bytes } = project.projectFiles.find("A.java");
    expect(Buffer.from(bytes)).toEqual(resave(source("n.N", "// café\n@N\nclass A {}")));
  });

  test("it is idempotent, and removal undoes it, whatever the layout", () => {
    const imports = fc.subarray(["static a.B.c", "java.io.File", "javax.x.*", "com.x.Y", "org.N", "org.z.*"]);
    const gaps = fc.array(fc.constantFrom("\n", "\n\n", " // c\n"), { minLength: 6, maxLength: 6 });
    const lead = fc.constantFrom("", "@M ", "@M\n\t", "/** 😀 */\n\t", '@M(")") /* c */\n\tfinal ');
    const type = fc.constantFrom("JavaType", "JavaField", "JavaMethod", "JavaParameter");
    const pkg = fc.constantFrom("java.beans", "com.a", "p", "zz");
    const property = fc.property(imports, gaps, lead, type, pkg, (imports, gaps, lead, type, pkg) => {
      const header = imports.map((name, index) => `import ${name};${gaps[index]}`).join("");
      const before = `package p;\n\n${header && `${header.trimEnd()}\n\n`}class A {\n\t${lead}int a;\n\t${lead}void b(${lead}int c) {}\n}`;
      const after = edited(before, `//${type}()`, "addAnnotation", pkg, "N");
      expect(after).not.toBe(before);
      expect(edited(after, `//${type}()`, "addAnnotation", pkg, "N")).toBe(after);
      expect(edited(after, `//${type}()`, "removeAnnotation", pkg, "N")).toBe(before);
    });
    fc.assert(property, SEEDED);
  });
});

test("setHeaderComment adds or replaces the Javadoc", () => {
  const after = "/**\n * One\n *\n * two *&#47;\n */\n@M class A {}";
  for (const before of ["@M class A {}", "/** Old. */\n@M class A {}", after]) {
    expect(edited(before, "//JavaType()", "setHeaderComment", "One\n\ntwo */")).toBe(after);
  }
});

test("renameReferences changes code and links, but no prose or string", () => {
  const body = (root, name) => `/** {@link ${root}.tx.Tx}, once javax.tx.Tx. */
@${root}.tx.Tx class A { String s = "javax.tx.Tx"; javax.tx.xa.X x; ${name} n = ${root}.tx.Tx.of(); } // javax.tx`;
  const before = source(
    "javax.sql.S, javax.tx.*, javax.tx.xa.X, javax.txt.Y, |, a.Old",
    body("javax", "Old"),
  );
  const renames = { "javax.tx": "jakarta.tx", "javax.tx.xa": "javax.tx.xa", "a.Old": "b.New" };
  expect(edited(before, "/JavaProject()", "renameReferences", renames)).toBe(
    source("jakarta.tx.*, javax.sql.S, javax.tx.xa.X, javax.txt.Y, |, b.New", body("jakarta", "New")),
  );
  expect(() => edited(before, "//JavaSource()", "renameReferences", { a: "b c" })).toThrow(
    'cannot use "b c"',
  );
});
