import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseXml } from "@rgrove/parse-xml";
import { COMMANDS } from "../../src/cli/commands/index.ts";
import { packagePath } from "../../src/package-root.ts";
import { useFolders } from "../support/cli.ts";
import { editorArchive } from "../support/engine.ts";
import { GitServer } from "../support/git-server.ts";
import { until } from "../support/until.ts";

const folderWith = useFolders();
const GENERATOR = {
  "README.md": "# model\n",
  ".atomist/generators/New.ts": `import { Generator } from "@atomist/rug/operations/Decorators";
    @Generator("New", "Starts a project") export class New { populate(p) { p.replace("model", p.name); } }`,
};
const FEATURE = ".atomist/tests/project/Try.feature";
const tested = (steps) => ({
  ...editorArchive(""),
  [FEATURE]: `Feature: A <b> & "c"\nScenario: One\n${steps}`,
});

describe("generate", () => {
  test("overwrites nothing without -F", async () => {
    const [archive, parent] = [
      folderWith(GENERATOR),
      folderWith({ "app/README.md": "mine", "app/keep": "kept" }),
    ];
    const args = ["generate", "New", "app", "-C", parent.path];
    expect([(await archive.rug(args)).code, parent.read("app/README.md")]).toEqual([1, "mine"]);
    expect((await archive.rug([...args, "-F", "-R"])).stdout).toContain("Committed as");
    expect([parent.read("app/README.md"), parent.read("app/keep")]).toEqual(["# app\n", "kept"]);
  });

  test("-d creates nothing, and a name must be a folder's", async () => {
    const folder = folderWith(GENERATOR);
    expect((await folder.rug(["generate", "New", "app", "-d"])).stdout).toContain("+# app");
    expect(existsSync(join(folder.path, "app"))).toBe(false);
    for (const name of ["../app", "size=1"])
      expect((await folder.rug(["generate", "New", name])).code).toBe(2);
  });
});

describe("test", () => {
  test("reports as JSON and JUnit, also from inside .atomist", async () => {
    const folder = folderWith(tested("Then changes were made"));
    const { code, stdout } = await folder.rug(["test", "--json", "--junit", "out/a.xml"], {
      cwd: ".atomist",
    });
    expect([code, JSON.parse(stdout)]).toMatchObject([1, { scenarios: [{ name: "One", status: "failed" }] }]);
    const suite = parseXml(folder.read(".atomist/out/a.xml")).root.children[1];
    expect(suite.attributes).toMatchObject({ name: 'A <b> & "c"', tests: "1", failures: "1" });
  });

  test("prints a snippet, and refuses a filter that matches nothing", async () => {
    const folder = folderWith(tested("Then it shines"));
    expect(await folder.rug(["test"])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('Then("it shines", '),
    });
    expect((await folder.rug(["test", "Two"])).code).toBe(2);
    expect((await folder.rug(["test", "--tags", "@a and"])).code).toBe(2);
  });

  test("clones the repository that a step names", async () => {
    const server = new GitServer();
    server.create("team/seed", { "pom.xml": "" });
    const env = { GHE_HOST: new URL(await server.listen()).host, GHE_PROTOCOL: "http" };
    const folder = folderWith(tested("Given github team/seed\nThen file at pom.xml should exist"));
    expect((await folder.rug(["test"], { env }).finally(() => server.close())).stdout).toContain("1 passed");
  });

  test("--watch outlives a broken file", async () => {
    const folder = folderWith(tested("Given an empty project\nnonsense"));
    const { child, output } = folder.start(["test", "--watch"]);
    try {
      await until(() => output.stderr.includes("Watching"));
      folder.write(tested("Then no changes were made"));
      await until(() => output.stdout.includes("1 passed"));
      expect(output.stderr).toContain(`${FEATURE}:4`);
    } finally {
      child.kill();
    }
  });
});

test("describe takes a name, with or without its type, or shows the archive", async () => {
  const folder = folderWith(GENERATOR);
  const plain = await folder.rug(["describe", "New"]);
  expect(plain.stdout).toContain("rug generate New my-project");
  expect(await folder.rug(["describe", "generator", "New"])).toEqual(plain);
  const { stdout } = await folder.rug(["describe", "archive", "-l", "--output", "json"]);
  expect(JSON.parse(stdout)).toMatchObject({ artifact: "shop", rugs: [{ name: "New", kind: "generator" }] });
});

test("path shows each match's file and line", async () => {
  const folder = folderWith({ "src/A.java": "package a;\n\nclass A {}\n" });
  expect((await folder.rug(["tree", "//JavaType()", "-v"])).stdout).toMatch(
    /^src\/A.java:3 {2}A .*\n {4}class A {}\n$/,
  );
  expect(await folder.rug(["path", "//["])).toMatchObject({ code: 1, stderr: expect.stringContaining("^") });
});

test.each(Object.keys(COMMANDS))("the manual has %s and each of its flags", async (name) => {
  const manual = readFileSync(packagePath("docs/cli.md"), "utf8");
  const { stdout } = await folderWith().rug(["help", name]);
  const words = [`rug ${name}`, ...stdout.match(/--[a-z-]+/g)];
  expect(words.filter((word) => !manual.includes(word))).toEqual([]);
});
