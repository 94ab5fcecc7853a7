import { prepareParsers } from "../../../../src/engine/types/syntax/runtime.ts";
import { edited, read } from "./support.ts";

beforeAll(prepareParsers);

const SOURCE = `package a.b;
import java.util.List;
@Table(name = "dogs") @Entity
public class A {
  @Size(3) private int age = 1, legs;
  A(int age) {}
  @Override public <T> void run(final String name) throws E {
    try { go(); } catch (Exception e) {}
  }
}
interface B { int size(); }
`;
const CLASS = "/typeDeclaration/classDeclaration/normalClassDeclaration";

test.each([
  ["/packageDeclaration/packageName", ["a.b"]],
  ["/importDeclaration/singleTypeImportDeclaration/typeName", ["java.util.List"]],
  [`${CLASS}[/*/annotation//typeName[@value='Entity']]/Identifier`, ["A"]],
  [`${CLASS}/classModifier`, ['@Table(name = "dogs")', "@Entity", "public"]],
  [`${CLASS}/classBody/classBodyDeclaration/classMemberDeclaration/fieldDeclaration/unannType`, ["int"]],
  ["//annotation()", ['@Table(name = "dogs")', "@Entity", "@Size(3)", "@Override"]],
  ["//normalAnnotation[/typeName[@value='Table']]//elementValue", ['"dogs"']],
  ["//singleElementAnnotation/elementValue", ["3"]],
  ["//variableDeclaratorList/variableDeclarator/variableDeclaratorId", ["age", "legs"]],
  ["//methodDeclaration/methodHeader", ["<T> void run(final String name) throws E"]],
  ["//methodDeclarator/formalParameterList/formalParameter/variableDeclaratorId", ["name"]],
  ["//constructorDeclarator/simpleTypeName", ["A"]],
  ["//interfaceMethodDeclaration/methodHeader/result", ["int"]],
  ["//methodBody//catchClause//catchType[@value='Exception']", ["Exception"]],
  ["//methodInvocation", ["go()"]],
])("%s", (path, expected) => {
  expect(read({ "A.java": SOURCE }, `//JavaFile()${path}`, "value")).toEqual(expected);
});

test("updating a node changes only its text", () => {
  const path = "//JavaFile()//methodDeclaration/methodHeader/methodDeclarator/Identifier";
  expect(edited(SOURCE, path, "update", "walk")).toBe(SOURCE.replace("run", "walk"));
});
