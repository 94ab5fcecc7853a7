import fc from "fast-check";
import { RugError } from "../../../../src/engine/errors.ts";
import { compileMicrogrammar } from "../../../../src/engine/types/microgrammar/compile.ts";
import { editorArchive, runEditor, useEngine } from "../../../support/engine.ts";
import { RESAVINGS, SEEDED } from "../../../support/projects.ts";

const engine = useEngine();
const imports = `import { Microgrammar } from "@atomist/rug/tree/PathExpression"; import { Or } from "@atomist/rug/tree/Microgrammars";`;
const run = (body, project) => runEditor(engine, editorArchive(body, { imports }), project);

test.each([["UTF-8", Buffer.from], ...Object.entries(RESAVINGS)])(
  "a part is updated in a file saved with %s",
  async (_, resave) => {
    const text = (version) => `# café\ngem 'puma',  '5.0'\ngem 'rails', '${version}'\nmygem 'rails', '1'\n`;
    const { changes } = await run(
      `engine.addType(new Microgrammar("Gem", "gem '$name', '$version'"))
      .with(project, "//Gem()[@name='rails']/version", (version) => version.update("7.1.3"));`,
      { "app/Gemfile": resave(text("6.0")), "logo.png": Buffer.from([0, 1]) },
    );
    expect(changes.map(({ after }) => Buffer.from(after.bytes))).toEqual([resave(text("7.1.3"))]);
  },
);

test("submatchers nest and choose, and parts stay valid when their neighbours grow", async () => {
  const { texts } = await run(
    `const pin = new Microgrammar("Pin", "§^§$name $wanted", {
      wanted: Or(["== $exact", ">= $least"]), name: "§[a-z]+§", exact: "$major:§\\\\d+§.$minor" });
    engine.addType(pin).with(project, "/*[@name='needs.txt']/Pin()[/wanted/exact]", (found) => {
      found.name.update(found.name.value() + "-ng");
      found.wanted().exact().minor().update("99");
    });`,
    { "needs.txt": "flask==2.0\nclick >= 8.1\n# old==1.0\nrich == 13.4\n", other: "flask==2.0" },
  );
  expect(texts).toEqual({ "needs.txt": "flask-ng==2.99\nclick >= 8.1\n# old==1.0\nrich-ng == 13.99\n" });
});

test("from a node, it searches that node's text", async () => {
  const { texts } = await run(
    'engine.addType(new Microgrammar("Port", ":$n")).with(project, "//Line()[2]/Port()/n", (n) => n.update("443"));',
    { a: "a:80\nb:80\n" },
  );
  expect(texts).toEqual({ a: "a:80\nb:443\n" });
});

test.each([
  ["$key = $value", "a=1\nb =\nc = 3", ["a=1", "c = 3"]],
  ["FROM $image", "FROMAGE x\nFROM\ty", ["FROM\ty"]],
  ["a {\n$b\n}", "a{\n\n  x }", ["a{\n\n  x }"]],
  ["<a>¡</a>¡", "<a>1\n2</a><a></a>", ["<a>1\n2</a>", "<a></a>"]],
  ["$5 (.*)", "$5 (.*) $5 (x)", ["$5 (.*)"]],
  ["v§\\p{Digit}++§ end", "v12 end v1 ending", ["v12 end"]],
])("%j in %j matches %j", (pattern, text, matches) => {
  expect(text.match(compileMicrogrammar("T", pattern, {}).regex)).toEqual(matches);
});

const chain = (length, link) =>
  Object.fromEntries(Array.from({ length }, (_, at) => [`p${at}`, link(`$p${at + 1}`)]));

test.each([
  ["a $b:§x", {}, "a second § after it.\na $b:§x\n     ^"],
  ["$a:§(§", {}, "microgrammar T cannot be read"],
  ["§(a)\\1§", {}, "by its name"],
  [" ", {}, "empty pattern"],
  ["$a", { a: "x $a" }, "$a is part of itself"],
  ["$a", { a: 7 }, "must be a pattern"],
  ["$p0", chain(20_000, (next) => next), "more than 20 deep"],
  ["$p0", chain(18, (next) => `${next},${next}`), "more than 1000 pieces"],
])("%j is refused", (pattern, submatchers, reason) => {
  expect(() => compileMicrogrammar("T", pattern, submatchers)).toThrow(reason);
});

test("any pattern compiles or is refused with a RugError", () => {
  const pieces = [
    ..."$§¡:()[]{}\\*+?|^ \nx😀",
    "$a",
    "$b",
    "$c:§",
    "§\\d§",
    "§(?<n>a)§",
    "§(?i)a§",
    "§\\Qa§",
    "§(?x)#§",
  ];
  const pattern = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(pattern, pattern, (text, a) => {
      try {
        "x a 1".match(compileMicrogrammar("T", text, { a }).regex);
      } catch (error) {
        expect(error).toBeInstanceOf(RugError);
      }
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});
