import fc from "fast-check";
import { compileScript } from "../../../src/engine/archive/bundler/compile-script.ts";
import { compileDsl } from "../../../src/engine/dsl/compile/index.ts";
import { RugError } from "../../../src/engine/errors.ts";
import { SEEDED } from "../../support/projects.ts";

const SAMPLES = {
  "A.rug": `@description "d" editor A uses g.a.B precondition P @default "x" param p: ^x$
    let q = $(/a[@name='b']).value let r = { p + 1 } /* note */
    with File f when not ( f.name = p or contains "a\\n" ) and begin do append to """x""" ; with Line do eval 1 end
    B k = p , n = 2 success 'ok'
    predicate P with Pom when true reviewer R with File do majorProblem "m" # note
    executor E with Services s editWith A p = "x" onFailure do raiseIssue { return "t" }`,
  "A.rt": `scenario one \n debug = true let a = "b" given a/b.txt = """x""" c from d files under "e" ArchiveRoot
    when A p = a then fileCount = 1 and { result.fileExists(a) } and not dumpAll
    scenario two \n given Empty A then NoChange`,
};

/** True if it compiled. Then it must also be valid JavaScript. */
function compiles(path, text) {
  let code;
  try {
    ({ code } = compileDsl(path, text));
  } catch (error) {
    expect(error).toBeInstanceOf(RugError);
    expect(error.location).toEqual({ path, line: expect.any(Number), column: expect.any(Number) });
    expect(error.location.line).toBeLessThanOrEqual(text.split("\n").length);
    return false;
  }
  expect(() => new Function(code)).not.toThrow();
  return true;
}

test.each(Object.entries(SAMPLES))("a damaged %s compiles or is refused with its place", (path, sample) => {
  const words = sample.split(" ");
  const noise = fc.oneof(
    fc.constantFrom("", ...words, ..."{}()\"'\\\n@=.$#"),
    fc.string({ unit: "binary", maxLength: 4 }),
  );
  const outcomes = new Set();
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(words.length - 1), noise), { minLength: 1, maxLength: 4 }),
      (damage) => {
        const damaged = damage.reduce((all, [index, word]) => all.with(index, word), words);
        outcomes.add(compiles(path, damaged.join(" ")));
      },
    ),
    { ...SEEDED, numRuns: 800 },
  );
  expect(compiles(path, sample)).toBe(true);
  expect(outcomes.size).toBe(2);
});

const NESTINGS = [
  ["editor A ", "with File ", "do eval 1", ""],
  ["editor A ", "with File begin ", "do eval 1", " end"],
  ["editor A with File do eval ", "(", "1", ")"],
  ["editor A with File do eval ", "(f ", "1", ")"],
  ["editor A with File do eval ", "{", "1", "}"],
  ["editor A with File when ", "not ", "true do eval 1", ""],
  ["editor A with File when ", "a and b or ", "true do eval 1", ""],
  ["executor A with Services ", "editWith B onSuccess ", "do eval 1", ""],
];

test.each(NESTINGS)(
  "%s%s… nests a little, and is refused when deep or unclosed",
  (head, open, middle, close) => {
    const nested = (depth, closed = depth) => head + open.repeat(depth) + middle + close.repeat(closed);
    expect(compiles("A.rug", nested(20))).toBe(true);
    expect(compiles("A.rug", nested(45, 0))).toBe(close === "" && !open.includes("or"));
    expect(() => compileDsl("A.rug", nested(20_000))).toThrow("nested more than 50 deep");
  },
);

test.each([
  ["a query", `let q = $(${"(".repeat(20_000)}) B`],
  ["brackets in JavaScript", `{ ${"[".repeat(20_000)}${"]".repeat(20_000)} }`],
  ["a chain in JavaScript", `{ a${".b()".repeat(5000)} }`],
  ["a regular expression", `param p: ^${"(".repeat(20_000)}${")".repeat(20_000)}$\nB`],
])("%s that is too deep is refused by the name of its file", async (_, body) => {
  const build = async () => {
    const { code, map } = compileDsl("A.rug", `editor A ${body}`);
    await compileScript("A.rug", code, map);
  };
  const error = await build().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RugError);
  expect(error.location.path).toBe("A.rug");
});

test("a long list of checks is no nesting", () => {
  expect(compiles("A.rt", `scenario s\ngiven A then ${"true and ".repeat(5000)} true`)).toBe(true);
});
