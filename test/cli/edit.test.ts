import { execFileSync } from "node:child_process";
import { useFolders } from "../support/cli.ts";
import { editorArchive } from "../support/engine.ts";
import { NpmRegistry } from "../support/npm-registry.ts";

const folderWith = useFolders();
const GREETER = editorArchive('project.findFile("a.txt").replace("one", this.word + this.mark);', {
  members: `@Parameter({ pattern: "^[a-z]+$", description: "What to say" }) word: string;
    @Parameter({ pattern: "@any" }) mark = "!";`,
  files: { "a.txt": "one\r\n" },
});
const git = ({ path, env }, args, input) =>
  execFileSync("git", args, { cwd: path, env, input, encoding: "utf8" });

test("edits the folder, and then has nothing to do", async () => {
  const folder = folderWith(GREETER);
  expect(await folder.rug(["-V", "edit", "try", "word=two", "--disable-version-check"])).toEqual({
    code: 0,
    stdout: "Try changed 1 file:\n  modified  a.txt  +1 -1\n",
    stderr: "",
  });
  expect(folder.read("a.txt")).toBe("two!\r\n");
  expect(await folder.rug(["edit", "Try", "word=two"])).toMatchObject({
    code: 0,
    stdout: "Try found nothing to change.\n",
  });
});

test("-d writes nothing and prints a patch, in colour only when asked", async () => {
  const folder = folderWith(GREETER);
  const coloured = await folder.rug(["edit", "Try", "word=two", "-d"], { env: { FORCE_COLOR: "1" } });
  expect(coloured.stdout).toContain("\x1b[32m+two!\x1b[0m");
  const { stdout } = await folder.rug(["edit", "Try", "word=two", "-d"]);
  expect(folder.read("a.txt")).toBe("one\r\n");
  git(folder, ["apply", "--whitespace=nowarn"], stdout);
  expect(folder.read("a.txt")).toBe("two!\r\n");
});

test("-l takes the archive from here and -C the project from elsewhere", async () => {
  const project = folderWith({ "a.txt": "one" });
  const { stdout } = await folderWith(GREETER).rug([
    "edit",
    "-l",
    "Try",
    "word=a",
    "mark==",
    "-C",
    project.path,
    "--json",
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    outcome: "changed",
    written: true,
    changes: [{ path: "a.txt", added: 1 }],
  });
  expect(project.read("a.txt")).toBe("a=");
});

test("-R commits the change alone, and never with the user's work in it", async () => {
  const folder = folderWith(GREETER);
  git(folder, ["init", "-q"]);
  git(folder, ["add", "."]);
  const refused = await folder.rug(["edit", "Try", "word=two", "-R"]);
  expect([refused.code, folder.read("a.txt")]).toEqual([1, "one\r\n"]);
  git(folder, ["commit", "-qm", "Start"]);
  folder.write({ "mine.txt": "" });
  git(folder, ["add", "mine.txt"]);
  await folder.rug(["edit", "Try", "word=two", "-R"]);
  expect(git(folder, ["log", "-1", "--format=%B"])).toContain("Rug: local:shop:Try@0.0.0");
  expect(git(folder, ["status", "--porcelain"])).toBe("A  mine.txt\n");
});

test("-I asks until the answers are valid, and stops when the input ends", async () => {
  const folder = folderWith(GREETER);
  expect((await folder.rug(["edit", "Try", "-I"], { input: "NO\n" })).code).toBe(2);
  const { stderr } = await folder.rug(["edit", "Try", "-I"], { input: "NO\n\nyes\n" });
  expect(stderr).toContain('mark [!]: \n"NO" is not valid');
  expect(folder.read("a.txt")).toBe("yes!\r\n");
});

test.each([
  [["edit", "Tyr"], "Did you mean:\n  local:shop:Try  Tries something"],
  [["edit", "Try", "mark=a b"], "rug edit Try word='<word>' mark='a b'"],
  [["edit", "Try", "word"], "Write key=value"],
  [["edit", "Try", "-a", "2.0.0"], "local:shop is at version 0.0.0"],
  [["generate", "Try", "app"], "Try is an editor, not a generator"],
  [["edit", "Try", "--nope"], "unknown option"],
  [["edti"], "Did you mean edit?"],
])("%j is wrong usage", async (args, message) => {
  expect(await folderWith(GREETER).rug(args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

test("a failure names the Rug's line, and its control characters stay text", async () => {
  const folder = folderWith(editorArchive('console.log("\\x1b[2J\\r\\x9b"); throw new Error("\\x07no");'));
  expect(await folder.rug(["edit", "Try"])).toEqual({
    code: 1,
    stdout: "\\u001b[2J\\u000d\\u009b\n",
    stderr: "error: Try failed at .atomist/editors/Try.ts:5: \\u0007no\nNothing was written.\n",
  });
});

test("an npm import needs no install, and the archive's .npmrc is not consulted", async () => {
  const [registry, other] = [await new NpmRegistry().start(), await new NpmRegistry().start()];
  registry.publish("motto", "1.0.0");
  const folder = folderWith({
    ...editorArchive('project.addFile("a.txt", require("motto"));'),
    ".atomist/package.json": '{ "dependencies": { "motto": "^1.0.0" } }',
    ".npmrc": `registry=${other.url}`,
  });
  const home = folderWith({ ".npmrc": `registry=${registry.url}\nupdate-notifier=false` });
  await folder.rug(["edit", "Try"], { env: { HOME: home.path } });
  registry.close();
  other.close();
  expect(folder.read("a.txt")).toBe("motto 1.0.0");
});
