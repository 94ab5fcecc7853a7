import { syntaxFor } from "../../../../src/engine/types/index.ts";
import { prepareParsers } from "../../../../src/engine/types/syntax/runtime.ts";
import { editorArchive, runEditor, useEngine } from "../../../support/engine.ts";
import { openProject, select } from "../../../support/nodes.ts";

const engine = useEngine();
beforeAll(prepareParsers);

const PYTHON = "import os\nfrom a import b\n\nclass A:\n    def run(self):\n        return lambda: 1\n";
const CSHARP = "using System;\nclass A { void Run() { try {} catch (E e) {} catch {} } }\n";
const SCALA = "package a.b\n\nclass A(x: Int) {\n  def f: P[S] = g(1, x) ~ (h.i)\n}\n";

test.each([
  ["a.py", PYTHON, "/PythonFile()/import_stmt", ["import os", "from a import b"]],
  ["a.py", PYTHON, "/python()//import_from()", ["from a import b"]],
  ["a.py", PYTHON, "/PythonFile()/classdef/suite/funcdef/NAME", ["run"]],
  ["a.py", PYTHON, "/PythonFile()//lambdef", ["lambda: 1"]],
  ["A.cs", CSHARP, "/CSharpFile()/using_directive", ["using System;"]],
  ["A.cs", CSHARP, "/CSharpFile()/class_definition/class_body//specific_catch_clause", ["catch (E e) {}"]],
  ["A.scala", SCALA, "/ScalaFile()/pkg/termSelect", ["a.b"]],
  ["A.scala", SCALA, "/ScalaFile()/pkg/defnClass/typeName", ["A"]],
  [
    "A.scala",
    SCALA,
    "/ScalaFile()//defnDef[/typeApply[@value='P[S]']]/termApplyInfix/*",
    ["g(1, x)", "~", "h.i"],
  ],
  ["A.scala", SCALA, "/ScalaFile()//termApply/*", ["g", "1", "x"]],
  ["a.ts", "const a = <T>b;\n", "/TypeScriptFile()//type_identifier", ["T"]],
  [
    "a.ts",
    'export type * from "a";\nf<typeof import("b")>();\n',
    "/TypeScriptFile()//type_query",
    ['typeof import("b")'],
  ],
  ["a.tsx", "const a = <T>b</T>;\n", "/TypeScriptFile()//jsx_text", ["b"]],
  ["a.mjs", 'import a from "b";\n', "/JavaScriptFile()/import_statement/source::*", ['"b"']],
  ["a.go", "package a\nfunc B() {}\n", "/GoFile()/function_declaration/name::*", ["B"]],
  ["A.kt", 'class A { fun f() = "a }" }\n', "/KotlinFile()//function_declaration", ['fun f() = "a }"']],
  ["A.kt", "fun interface A {\n  fun f()\n}\nval r = 0..<3\n", "/KotlinFile()//range_expression", ["0..<3"]],
])("in %s, query %#", (path, text, expression, values) => {
  expect(select(openProject({ [path]: text }), expression).map((node) => node.value())).toEqual(values);
});

test.each(["a.py", "a.cs", "a.scala", "a.ts", "a.js", "a.go", "a.kt"])("a fault in %s has a line", (path) => {
  expect(() => syntaxFor(path).parse("\n\n) (\n", path)).toThrow(`${path}:3: This cannot be read as`);
});

test("as a property, a Scala call's termName is what it calls, and an absent child is null", () => {
  const [call] = select(openProject({ "a.sc": "be(x)\n" }), "/ScalaFile()/termApply");
  expect(call.dynamicMember("termName").value()).toBe("be");
  expect([call.dynamicMember("termSelect"), call.dynamicMember("tremSelect")]).toEqual([null, undefined]);
});

test("the SDK's Scala engine adds imports and members, and turns assertions round", async () => {
  const archive = editorArchive(
    `const scala = new ScalaPathExpressionEngine(engine);
    scala.with(project, "//ScalaFile()//termApplyInfix[/termName[@value='should']]", (term) => term.reverseShould());
    scala.with(project, "//ScalaFile()//defnClass", (type) => type.addToStartOfBody("val " + type.typeName().value() + " = 1"));
    for (const name of ["c.D", "c.D", "c.DE"]) scala.with(project, "//ScalaFile()", (file) => file.addImport(name));`,
    {
      imports:
        'import { ScalaPathExpressionEngine } from "@atomist/rug/ast/scala/ScalaPathExpressionEngine";',
    },
  );
  const { texts } = await runEditor(engine, archive, {
    "A.scala": "package a\n\nclass A {\n  xs.size should be (1 + 1)\n}\nclass B\n",
  });
  expect(texts["A.scala"]).toBe(
    "package a\n\nimport c.D\nimport c.DE\n\nclass A {\n  val A = 1\n\n  assert(xs.size === (1 + 1))\n}\nclass B {\n  val B = 1\n}\n",
  );
});
