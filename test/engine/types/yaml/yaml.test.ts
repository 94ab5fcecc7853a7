import { editorArchive, runEditor, useEngine } from "../../../support/engine.ts";
import { select } from "../../../support/nodes.ts";
import { editorOf, openAs } from "../data/support.ts";

const engine = useEngine();
const open = (text) => openAs("YamlFile", "a.yml", text);
const edited = editorOf("YamlFile", "a.yml");

test.each([
  ["a plain value", "a:   x # why\n", "a", "z", "a:   z # why\n"],
  ["a quoted value", "a: 'x'\n", "a", "it's", "a: 'it''s'\n"],
  [
    "text that looks like more",
    "a: x\nb: 'q'\n",
    "",
    { a: "no", b: "q", c: "1.10" },
    "a: 'no'\nb: 'q'\nc: '1.10'\n",
  ],
  ["an empty value", "a: # why\nb: 1\n", "a.c", 1, "a: # why\n  c: 1\nb: 1\n"],
  ["an anchored value", "a: &v !T x\nb: *v\n", "a", "z", "a: &v !T z\nb: *v\n"],
  ["an alias", "a: &v x\nb: *v\n", "b", "z", "a: &v x\nb: z\n"],
  ["a merged key", "a: &v\n  k: 1\nb:\n  <<: *v\n", "b.k", 2, "a: &v\n  k: 1\nb:\n  <<: *v\n  k: 2\n"],
  ["a literal block", "a: | # why\n  x\n\nb: 1\n", "a", "p\nq\n", "a: | # why\n  p\n  q\n\nb: 1\n"],
  ["a block's own indentation", "a: |\n    x\n    z\n", "a", "x\nq\n", "a: |\n    x\n    q\n"],
  ["a folded block", "a: >-\n  x\n", "a", "p q", "a: >-\n  p q\n"],
  ["missing parents", "z:\n    k: 1", "b.c[0]", "x", "z:\n    k: 1\nb:\n    c:\n        - x"],
  ["a list like the others", "z:\n- 1\n", "b", [2], "z:\n- 1\nb:\n- 2\n"],
  ["a sorted key", "a: 1\n# c\nc: 3\n", "b", 2, "a: 1\nb: 2\n# c\nc: 3\n"],
  ["a key among spaced ones", "z: 1\n\nb: 2\n", "c", 3, "z: 1\n\nb: 2\n\nc: 3\n"],
  ["a key in a list's map", "- name: a\n  run: b\n", "[0].if", "c", "- name: a\n  run: b\n  if: c\n"],
  ["a flow list", "a: ['x', 'z'] # why\n", "a[2]", "w", "a: ['x', 'z', 'w'] # why\n"],
  ["a flow map", "a: { k: 1 }\n", "a.l", "x, z", 'a: { k: 1, l: "x, z" }\n'],
  ["an empty list", "a: []\n", "a[0]", "x", "a:\n  - x\n"],
  ["a key with dots", "server.port: 80\n", "server.port", 81, "server.port: 81\n"],
  ["an empty file", "", "a", 1, "a: 1\n"],
  ["a file of comments", "# none\n", "a", 1, "# none\na: 1\n"],
  ["an empty document", "---\n---\nb: 1\n", "a", 1, "---\na: 1\n---\nb: 1\n"],
])("sets %s", (_, before, path, value, after) => {
  expect(edited(before, (file) => file.set(path, value))).toBe(after);
});

test.each([
  ["a: 1 # one\n# two\nb: 2\n", "a", "# two\nb: 2\n"],
  ["a: 1\n\nb:\n  - 2\n\nc: 3\n", "b", "a: 1\n\nc: 3\n"],
  ["a: 1\nb: 2", "b", "a: 1"],
  ["a: # why\n  b: 1\nc: 2\n", "a.b", "a: {} # why\nc: 2\n"],
  ["- a: 1\n  b: 2\n", "[0].a", "- b: 2\n"],
  ["a: {b: 1, c: 2}\n", "a.c", "a: {b: 1}\n"],
])("from %j, removes %s", (before, path, after) => {
  expect(edited(before, (file) => file.remove(path))).toBe(after);
});

test("values are read through aliases and merges, in each document", () => {
  const file = open("a: &v {k: 1, l: 2}\non:\n  <<: *v\n  l: 3\n---\n200: x\n");
  expect(file.get("on")).toEqual({ k: 1, l: 3 });
  expect([file.has("on.k"), file.has("200"), file.get("no.such")]).toEqual([true, false, undefined]);
  file.documents()[1].set("200", "z");
  expect(file.content).toMatch(/---\n200: z\n$/);
  expect(select(file, "/*").map((node) => node.nodeName())).toEqual(["a", "on", "200"]);
});

test("a list has its maps' keys as children, and its elements as items", () => {
  const file = open('steps:\n  - uses: "a"\n  - name: b\n    run: c\n  - d\n');
  expect(select(file, "/steps/*").map((node) => [node.nodeName(), node.value()])).toEqual([
    ["uses", '"a"'],
    ["name", "b"],
    ["run", "c"],
    ["value", "d"],
  ]);
  const [step] = select(file, "/steps/item[@name='b']");
  file.remove("steps[0]");
  step.set("shell", "sh");
  expect(step.value()).toBe("name: b\n    run: c\n    shell: sh");
});

test("text and elements keep their sort", () => {
  const file = open("port: 80\nname: a\njdk:\n  - 1.10\n  - 17 # lts\n");
  const [port, name, jdk] = file.children();
  port.updateText("81");
  name.updateText("81");
  jdk.addElement("21");
  jdk.addElement("17");
  jdk.removeElement("1.10");
  jdk.updateKey("java");
  expect(file.content).toBe('port: 81\nname: "81"\njava:\n  - 17 # lts\n  - 21\n');
});

const BOMB = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]`).join(
  "\n",
);

test.each([
  ["a: 1\n b: [\n", "a", /^a.yml:\d: This cannot be read as YAML/],
  ["a: 1\na: 2\n", "a", 'a.yml:2: This cannot be read as YAML: the key "a" is there twice'],
  ["a: &v [*v]\n", "a", "the alias *v has no finished anchor"],
  [`a0: &a0 x\n${BOMB}`, "a", /^a.yml:\d+: .* aliases stand for more than 1000000 values/],
  [`${"[".repeat(20_000)}${"]".repeat(20_000)}`, "a", "a.yml:1: This is nested more than 200 levels deep"],
  [`${"- ".repeat(20_000)}x\nb`, "a", /^a.yml:\d: This is nested more than 200 levels deep/],
  ["a: &v {k: 1}\nb: *v\n", "b.k", 'a.yml:2: "b" shares "a" (line 1) through an alias'],
  ["a:\n  k: &v 1\nb: *v\n", "a", 'a.yml:1: "a" was left as it is. The result would not parse'],
])("refusal %#", (text, path, message) => {
  const file = open(text);
  expect(() => file.set(path, 5)).toThrow(message);
  expect(file.content).toBe(text);
});

test("a Rug edits YAML through the SDK's engine, and through the old Yml", async () => {
  const archive = editorArchive(
    `const yamlEngine = new YamlPathExpressionEngine(project.context().pathExpressionEngine());
    yamlEngine.with<yaml.YamlString>(project, "/*[@name='site.yml']/YamlFile()/*[@name='title']", (field) => {
      field.updateText(field.text() + ": " + project.name());
    });
    yamlEngine.with<yaml.YamlSequence>(project, "//YamlFile()/tags", (tags) => tags.addElement({ k: [1, null] }));
    engine.with(project, "/Yml()", (file) => {
      file.updateKey("copy", file.valueOf("title"));
      file.updateKey("absent", "x");
      file.set(["a.b"], null);
      new yaml.YamlQuotedValue(file.copy).updateText(String(file.get().tags.length));
    });`,
    {
      imports: `import * as yaml from "@atomist/rug/ast/yaml/Types";
        import { YamlPathExpressionEngine } from "@atomist/rug/ast/yaml/YamlPathExpressionEngine";`,
    },
  );
  const { texts } = await runEditor(engine, archive, { "site.yml": "title: Docs\ntags:\n  - a\ncopy: x\n" });
  expect(texts).toEqual({
    "site.yml": 'title: "Docs: shop"\ntags:\n  - a\n  - k:\n      - 1\n      - null\ncopy: "2"\na.b: null\n',
  });
});
