import { changesOf, openProject, select } from "../../../support/nodes.ts";
import { editorOf, openAs } from "../data/support.ts";

const open = (text) => openAs("Json", "a.json", text);
const edited = editorOf("Json", "a.json");

test.each([
  ["a value", '{ "a": 1, /* why */ "b": 2 }', "b", 'x"\n', '{ "a": 1, /* why */ "b": "x\\"\\n" }'],
  ["an equal value", '{"a": 1.0, "b": "\\u0041"}', "", { b: "A", a: 1 }, '{"a": 1.0, "b": "\\u0041"}'],
  ["a key, past a comment", '{\n\t"z": 1 // one\n}\n', "a", 2, '{\n\t"z": 1, // one\n\t"a": 2\n}\n'],
  ["a key, with trailing commas", '{\n  "a": 1,\n}', "b", 2, '{\n  "a": 1,\n  "b": 2,\n}'],
  [
    "a sorted key",
    '{\n  "a": 1,\n  // c\n  "c": 3\n}',
    "b",
    2,
    '{\n  "a": 1,\n  "b": 2,\n  // c\n  "c": 3\n}',
  ],
  [
    "a key after name",
    '{"name": "a", "version": "1"}',
    "main",
    "m",
    '{"name": "a", "version": "1", "main": "m"}',
  ],
  [
    "a first dependency",
    '{"dependencies":{"b":"1"}}',
    "dependencies.a",
    "2",
    '{"dependencies":{"a":"2","b":"1"}}',
  ],
  ["missing parents", "{}\n", "a.b[0]", 1, '{\n  "a": {\n    "b": [\n      1\n    ]\n  }\n}\n'],
  ["a key among comments", "{\n  // none\n}", "a", 1, '{\n  // none\n  "a": 1\n}'],
  ["a key with dots", '{"a.b": {"c": 1}}', "a.b.c", 2, '{"a.b": {"c": 2}}'],
  ["the last of two equal keys", '{"a": 1, "a": 2}', "a", 3, '{"a": 1, "a": 3}'],
  ["a short list", '{\n  "z": ["a"]\n}', "b", [1, 2], '{\n  "z": ["a"],\n  "b": [1, 2]\n}'],
  [
    "a list, by its difference",
    "[\n  1, // one\n  3 // three\n]",
    "",
    [1, 2, 3],
    "[\n  1, // one\n  2,\n  3 // three\n]",
  ],
])("sets %s", (_, before, path, value, after) => {
  expect(edited(before, (json) => json.set(path, value))).toBe(after);
});

test.each([
  ['{\n  "a": 1, // one\n  "b": 2 // two\n}', "b", '{\n  "a": 1 // one\n}'],
  ['{\n  "a": 1, // one\n  "b": 2\n}', "a", '{\n  "b": 2\n}'],
  ['{ "a": 1, "b": 2, }', "b", '{ "a": 1, }'],
  ['{\n  "a": 1\n}\n', "a", "{}\n"],
  ['{"a": 1, "b": 2, "a": 3}', "a", '{"b": 2}'],
])("from %j, removes %s", (before, path, after) => {
  expect(edited(before, (json) => json.remove(path))).toBe(after);
});

test("pairs are named by key, and stay valid while the file is edited", () => {
  const json = open('{"db": {"host": "a"}, "users": [{"id": 1}, {"id": 2}]}');
  const [db, host] = select(json, "//*");
  const [first, second] = select(json, "/users/item");
  expect(host.value()).toBe('"host": "a"');
  host.setValue('b"');
  db.addKeyValue("port", "1");
  json.remove("users[0]");
  second.set("id", 3);
  expect(json.content).toBe('{"db": {"host": "b\\"", "port": "1"}, "users": [{"id": 3}]}');
  expect(() => first.set("id", 4)).toThrow("Query for it again");
  expect(() => host.update('"host"')).toThrow("This edit would break the file");
});

test.each([
  ['{\n"a": 1\n"b": 2}', "a", "a.json:3: This cannot be read as JSON: comma expected"],
  ["", "a", "a.json:1: This cannot be read as JSON: value expected"],
  ["[".repeat(50_000), "a", "a.json:1: This is nested more than 200 levels deep"],
  ['{\n"a": 1}', "a.b", 'a.json:2: "a" is a single value, so it cannot hold "b"'],
  ['{"a": [1]}', "a[5]", "To append to it, use index 1"],
  ["{}", [{}], "A key path is text"],
])("refusal %#", (text, path, message) => {
  expect(() => open(text).set(path, 1)).toThrow(message);
});

test("the old PackageJson is the root package.json, as a File", () => {
  const project = openProject({ "package.json": '{"name": "a"}', "web/package.json": '{"name": "a"}' });
  for (const file of select(project, "/packageJSON()")) file.replace('"a"', '"b"');
  expect(changesOf(project)).toEqual({ "package.json": '{"name": "b"}' });
});
