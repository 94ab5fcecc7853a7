import fc from "fast-check";
import { parse, stringify } from "yaml";
import { RESAVINGS, SEEDED } from "../../../support/projects.ts";
import { openAs } from "./support.ts";

const AWKWARD = [
  "",
  " a",
  "a: b",
  "#",
  "- a",
  "no",
  "1.10",
  "null",
  "*a",
  "a\nb",
  " a\n",
  "a\n\n",
  "'\"\\",
  "a, ]",
  "\r",
  "é😀",
];
const text = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ maxLength: 6 }));
const key = fc.oneof(fc.constantFrom("a", "b", "c", "a.b", "1"), text).filter((name) => name !== "<<");
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null)),
    fc.array(tie("data"), { maxLength: 3 }),
    fc.dictionary(key, tie("data"), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

const FORMATS = [
  [
    "Json",
    "a.json",
    JSON.parse,
    [undefined, 2, "\t"].map((indent) => (value) => JSON.stringify(value, null, indent)),
  ],
  [
    "YamlFile",
    "a.yml",
    parse,
    [
      {},
      { indentSeq: false },
      { collectionStyle: "flow", lineWidth: 30 },
      { defaultStringType: "QUOTE_DOUBLE", indent: 4 },
    ].map((options) => (value) => stringify(value, { aliasDuplicateObjects: false, ...options })),
  ],
];

function pathsIn(value, path) {
  const entries = typeof value === "object" && value !== null ? Object.entries(value) : [];
  return [path, ...entries.flatMap(([name, inner]) => pathsIn(inner, [...path, name]))];
}

const at = (value, path) => path.reduce((inner, name) => inner[name], value);

describe.each(FORMATS)("in any %s", (type, path, read, writers) => {
  /** `change` does the same to the node and to the plain data. */
  function check(change) {
    const property = fc.property(
      data,
      data,
      fc.nat(),
      fc.constantFrom(...writers),
      (body, value, pick, write) => {
        const before = write({ head: "top", body, tail: "end" });
        const expected = read(before);
        const paths = pathsIn(expected.body, ["body"]);
        const file = openAs(type, path, before);
        change(file, expected, paths[pick % paths.length], value);
        expect(JSON.stringify(sorted(read(file.content)))).toBe(JSON.stringify(sorted(expected)));
        expect(file.content.startsWith(before.slice(0, before.indexOf("top")))).toBe(true);
        expect(file.content.endsWith(before.slice(before.lastIndexOf("tail")))).toBe(true);
      },
    );
    fc.assert(property, SEEDED);
  }

  test("a value that is set reads back, and nothing else changes", () => {
    check((file, expected, keys, value) => {
      file.set(keys, value);
      at(expected, keys.slice(0, -1))[keys.at(-1)] = value;
    });
  });

  test("so does one that is added", () => {
    check((file, expected, keys, value) => {
      const holder = at(expected, keys);
      fc.pre(typeof holder === "object" && holder !== null);
      const name = Array.isArray(holder) ? holder.length : "bb";
      file.set([...keys, name], value);
      holder[name] = value;
    });
  });

  test("one that is removed goes alone", () => {
    check((file, expected, keys) => {
      file.remove(keys);
      const holder = at(expected, keys.slice(0, -1));
      if (Array.isArray(holder)) holder.splice(Number(keys.at(-1)), 1);
      else delete holder[keys.at(-1)];
    });
  });
});

function sorted(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(sorted);
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((name) => [name, sorted(value[name])]),
  );
}

describe.each([
  ["Json", "a.json", '{\n  "a": "é"\n}\n', (file) => file.set("b.c", file.get("a"))],
  ["YamlFile", "a.yml", "a: |\n  é\n  b\n", (file) => file.set("b.c", file.get("a"))],
  ["DockerFile", "Dockerfile", "FROM a\nRUN é \\\n  b\n", (file) => file.addRun("c \\\n  d")],
])("a resaved %s", (type, path, before, edit) => {
  test.each(Object.entries(RESAVINGS))("with %s is edited as a clean one", (_, resave) => {
    const [clean, resaved] = [before, resave(before)].map((content) => openAs(type, path, content));
    edit(clean);
    edit(resaved);
    expect(clean.content).not.toBe(before);
    expect(Buffer.from(resaved.file.bytes)).toEqual(resave(clean.content));
  });
});
