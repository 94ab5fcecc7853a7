import fc from "fast-check";
import { SEEDED } from "../../../support/projects.ts";
import { typedFile } from "../../../support/typed-files.ts";

const { open, edited, testResavings } = typedFile("Properties", "app.properties");

test("reads Java's format", () => {
  const properties = open(
    "# a=comment \\\n! b=too\n a : 1\nb 2\nc\nlist=x,\\\n   y\nk\\ e\\=y=\\u00e9\\t\\\\\na=last \nurl=http://x#y",
  );
  expect(properties.keys().map((key) => [key, properties.getValue(key)])).toEqual([
    ["a", "last "],
    ["b", "2"],
    ["c", ""],
    ["list", "x,y"],
    ["k e=y", "é\t\\"],
    ["url", "http://x#y"],
  ]);
  expect([
    properties.containsKey("ur"),
    properties.containsValue("1"),
    properties.containsValue("2"),
  ]).toEqual([false, false, true]);
});

test.each([
  ["only the exact key", "#a.b=0\nx.a.b=1\na.b = 2\n", "#a.b=0\nx.a.b=1\na.b = v\n"],
  ["the last duplicate", "a.b=1\na.b=2\n", "a.b=1\na.b=v\n"],
  ["a continued value", "a.b=1,\\\n  2\nc=3", "a.b=v\nc=3"],
  ["a bare key", "a.b\n", "a.b=v\n"],
  ["a file of blanks", "\t\n", "a.b=v\n\t\n"],
  ["an empty file", "", "a.b=v\n"],
  ["after its kin, in their style", "a.a: 1\n\nz=2\n", "a.a: 1\na.b: v\n\nz=2\n"],
  ["without a final newline", "z = 1", "z = 1\na.b = v"],
  ["after a dangling continuation", "z=1\\", "z=1\\\n\na.b=v"],
  ["apart from the last section", "y=1\n\n# Z\nz=2\n", "y=1\n\n# Z\nz=2\n\na.b=v\n"],
  [
    "outside a profile's document",
    "z=1\n#---\nspring.config.activate.on-profile=ci\na.b=2\n",
    "z=1\na.b=v\n#---\nspring.config.activate.on-profile=ci\na.b=2\n",
  ],
])("sets %s", (_, before, after) => {
  expect(edited(before, (properties) => properties.setProperty("a.b", "v"))).toBe(after);
});

test.each([
  ["ASCII", Buffer.from("#e\n"), "\\u00e9\\u20ac"],
  ["Latin-1", Buffer.from("#é\n", "latin1"), "é\\u20ac"],
  ["UTF-8", Buffer.from("#é\n"), "é€"],
])("escapes what %s may not hold", (_, bytes, written) => {
  expect(edited(bytes, (properties) => properties.setProperty("a", "é€")).slice(3)).toBe(`a=${written}\n`);
});

test("removes every line of a key", () => {
  expect(edited("a=1\n# b\nb=2\n  a=3\\\n4\n", (properties) => properties.removeProperty("a"))).toBe(
    "# b\nb=2\n",
  );
});

test("a broken escape is refused with its line", () => {
  expect(() => open("a=1\npath=C:\\users").keys()).toThrow("app.properties:2: This property has a \\u");
});

testResavings("# café\na.a=1\nz=2\n", (properties) => properties.setProperty("a.b", "é"));

test("setting a key in any file leaves the others as they were", () => {
  const textOf = (...more) =>
    fc
      .array(fc.constantFrom(..."ab.=: \t\n\\#!é", ...more), { maxLength: 14 })
      .map((parts) => parts.join(""));
  const read = (properties) =>
    Object.fromEntries(properties.keys().map((key) => [key, properties.getValue(key)]));
  fc.assert(
    fc.property(textOf("\n#---\n", "\na.b=1\n"), textOf("a.b"), textOf("€"), (text, key, value) => {
      const after = edited(text, (properties) => properties.setProperty(key, value));
      expect(read(open(after))).toEqual({ ...read(open(text)), [key]: value });
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
