import { editorArchive, runEditor, useEngine } from "../support/engine.ts";

const engine = useEngine();

const imports = [
  'import { DecoratingPathExpressionEngine } from "@atomist/rug/ast/DecoratingPathExpressionEngine";',
  'import { annotatedClass, CatchException } from "@atomist/rug/ast/java/Expressions";',
  'import * as model from "@atomist/rug/ast/java/Model";',
  'import * as structures from "@atomist/rug/ast/java/Structures";',
].join(" ");

const SOURCE = `@Entity class Dog {
  @Timed("a") void bark() { try {} catch (Exception e) {} }
}
class Cat {}
`;

async function run(body) {
  const { texts, ...result } = await runEditor(engine, editorArchive(body, { imports }), {
    "src/Dog.java": SOURCE,
  });
  expect(result).toMatchObject({ outcome: "changed" });
  return texts;
}

test("a Rug renames a class through its old type name", async () => {
  const texts = await run(
    `engine.with(project, "//JavaClass()[@name='Dog']", (dog) => dog.rename(dog.name() + "go"));`,
  );
  expect(texts).toEqual({ "src/Doggo.java": SOURCE.replace("Dog", "Doggo") });
});

test("the ready-made expressions select catches and annotated classes", async () => {
  const texts = await run(`
    engine.with(project, CatchException, (type) => type.update("Error"));
    engine.with(project, "//JavaFile()//" + annotatedClass("Entity"), (type) => type.Identifier.update("Pup"));`);
  expect(texts).toEqual({ "src/Dog.java": SOURCE.replace("Exception", "Error").replace("Dog", "Pup") });
});

test.each([
  ["new model.Method(node)", "typeName", "Timed"],
  ["new structures.Method(rich, node)", "value()", '@Timed("a")'],
])("%s knows its name, file and annotations", async (create, read, annotation) => {
  const texts = await run(`
    const rich = new DecoratingPathExpressionEngine(engine);
    rich.with(project, "//JavaFile()//methodDeclaration", (node) => {
      const method = ${create};
      project.addFile("seen", [method.name, method.filePath, ...method.annotations.map((each) => each.${read})].join(" "));
      method.rename("howl");
    });`);
  expect(texts).toEqual({
    seen: `bark src/Dog.java ${annotation}`,
    "src/Dog.java": SOURCE.replace("bark", "howl"),
  });
});
