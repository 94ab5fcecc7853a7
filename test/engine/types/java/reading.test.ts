import { syntaxFor } from "../../../../src/engine/types/index.ts";
import { prepareParsers } from "../../../../src/engine/types/syntax/runtime.ts";
import { changesOf, openProject, select } from "../../../support/nodes.ts";
import { read } from "./support.ts";

beforeAll(prepareParsers);

const FILES = {
  "src/zoo/Dog.java": `/* package wrong; */
package zoo;
import java.util.*;
import static java.lang.Math.max;
public abstract class Dog extends zoo.Animal<Dog> implements Pet {
  int age, legs;
  Dog(int age, String... names) {}
  /**
   * Barks.
   */
  @Override
  void bark() {}
  class Tail { void wag() {} }
}
interface Pet { int EYES = 2; }
enum Size { SMALL; void grow() {} }
record Point(int x) { Point {} }
@interface Tame {}
`,
};

test.each([
  ["//JavaType()", "name", ["Dog", "Pet", "Size", "Point", "Tame"]],
  ["/JavaClass()[@name='Pet']", "isInterface", [true]],
  ["//JavaType()[.isAbstract()]", "name", ["Dog", "Pet"]],
  ["//JavaType()[.inheritsFrom('Animal')][.inheritsFrom('Pet')]", "pkg", ["zoo"]],
  ["//JavaType()/field()", "name", ["age", "legs", "EYES"]],
  ["//JavaMethod()", "name", ["bark", "grow"]],
  ["//JavaMethod()[.hasAnnotation('java.lang.Override')]", "javadoc", ["Barks."]],
  ["//JavaMethod()[@name='bark']", "lineCount", [2]],
  ["//JavaType()/constructor()", "parametersSize", [2, 0]],
  ["//JavaConstructor()/JavaParameter()", "name", ["age", "names"]],
  ["//JavaSource()[.pkg()='zoo']", "typeCount", [5]],
  ["//JavaSource()", "imports", [["java.util.*", "static java.lang.Math.max"]]],
  ["/JavaProject()", "packages", [[{ name: "zoo" }]]],
  ["/JavaProject()", "isMaven", [false]],
])("%s has %s", (expression, name, expected) => {
  expect(read(FILES, expression, name)).toEqual(expected);
});

test("a project without Java is no JavaProject", () => {
  expect(read({ "pom.xml": "" }, "/JavaProject()")).toEqual([]);
});

test("an annotated package is found", () => {
  const text = '@Doc(text = "package no; )", kind = A.class)\npackage a /* b */ . c;\nimport d.Doc;\n';
  expect(read({ "package-info.java": text }, "//JavaSource()", "pkg")).toEqual(["a.c"]);
});

test("a broken file fails the queries that need it, and no other", () => {
  const files = { ...FILES, "Cat.java": "class Cat {\n  Dog friend\n}\n" };
  expect(read(files, "//JavaType()[@name='Dog']")).toEqual(["Dog"]);
  expect(read(files, "//JavaSource()", "isWellFormed")).toEqual([false, true]);
  for (const expression of ["//JavaType()", "//JavaType()[@name='Cat']"]) {
    expect(() => read(files, expression)).toThrow('Cat.java:2: This cannot be read as Java: ";" is missing.');
  }
});

test.each([
  "sealed interface A permits B {} non-sealed class B implements A {}",
  'class A { String s = """\n  "quoted" \\\n  """; }',
  "module a.b { requires transitive c; provides a.B with a.C; }",
  "import module java.base;\nvoid main() { IO.println(1); }",
  "class A { A(int a) { check(a); super(a); } }",
  "class A { void f(String @Nullable ... names) { try {} catch (E _) {} } }",
  "class A { int f(Object o) { return switch (o) { case B _, a.C _ -> 1; case final D d when d.ok() -> 2; case null, default -> 3; }; } }",
  "class A { void f(Object o) { if (o instanceof S.Line(S.Point(var x, _), int y) && x.Is(y)) {} switch (o) { case S.P(int a) -> {} case Q(), R(_) -> {} } } }",
])("today's syntax parses: %s", (text) => {
  expect(() => syntaxFor("A.java").parse(text, "A.java")).not.toThrow();
});

test("members stay valid while their neighbours change", () => {
  const project = openProject({ "A.java": "class A {\n  void a() {}\n  void b() {}\n}\n" });
  const [a, b] = select(project, "//JavaMethod()");
  a.update("int longer() { return 1; }");
  b.addAnnotation("x", "B");
  a.addAnnotation("x", "C");
  expect(() => b.update("void (")).toThrow("This edit would break the file.");
  expect(changesOf(project)["A.java"]).toBe(
    "import x.B;\nimport x.C;\n\nclass A {\n  @C\n  int longer() { return 1; }\n  @B\n  void b() {}\n}\n",
  );
});
