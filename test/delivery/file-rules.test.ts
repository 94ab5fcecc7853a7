import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { asGitWouldAdd } from "../../src/delivery/file-rules/as-git-would-add.ts";
import { GIT_ENVIRONMENT } from "../support/git-server.ts";
import { changedTexts, sourceOf } from "../support/projects.ts";

const POINTER = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n";
const LFS = { ".gitattributes": "*.psd filter=lfs diff=lfs merge=lfs -text\n" };
const file = (path, text) => ({ path, mode: "file", bytes: Buffer.from(text) });
const added = (files) => Object.entries(files).map(([path, text]) => ({ after: file(path, text) }));
const stage = (base, changes) => asGitWouldAdd({ outcome: "changed", notes: [], changes }, sourceOf(base));

function stagedByGit(base, files) {
  const cwd = mkdtempSync(join(tmpdir(), "rug-rules-"));
  for (const [path, text] of Object.entries({ ...base, ...files })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const git = (...args) => execFileSync("git", args, { cwd, env: GIT_ENVIRONMENT, stdio: "pipe" }).toString();
  git("init", "--template=");
  git("add", "--all");
  const paths = git("ls-files", "-z").split("\0");
  const staged = paths
    .filter((path) => path in files)
    .map((path) => [path, git("cat-file", "blob", `:${path}`)]);
  rmSync(cwd, { recursive: true });
  return Object.fromEntries(staged);
}

test("new files are staged as git stages them", async () => {
  const base = {
    ".gitignore": "\uFEFF*.log\r\n!keep.log\r\nbuild/\r\n/top.txt\r\n",
    "build/.gitignore": "!*.txt\n",
    "app/.gitignore": "!app.log\nlocal.*\n",
    ".gitattributes":
      '# endings\r\n[attr]script text eol=crlf\r\n*.txt text=auto\r\n*.bat script\r\n*.sh\teol=lf\r\nraw.txt binary\r\ndocs text\r\n/lib/*.c text\r\nweb/** text\r\n"a (1).md" text\r\n*.{x,y} text\r\n',
    "app/.gitattributes": "*.bat -text\n*.txt !text\n",
  };
  const paths = [
    ...[
      "a.log",
      "A.LOG",
      "keep.log",
      "app/app.log",
      "app/local.env",
      "build/a.txt",
      "top.txt",
      "lib/top.txt",
    ],
    ...["run.bat", "app/run.bat", "app/a.txt", "bin/.run.sh", "raw.txt", "docs/a.md", "lib/a.c", "lib/x/a.c"],
    ...["web/x/a.js", "a (1).md", "a.x"],
  ];
  const files = { ...Object.fromEntries(paths.map((path) => [path, "a\r\nb\r\n"])), "nul.txt": "\0\r\n" };
  const result = await stage(base, added(files));
  expect(changedTexts(result.changes)).toEqual(stagedByGit(base, files));
  expect(result.notes).toEqual([
    "Left out `a.log`, `app/local.env`, `build/a.txt`, `top.txt`, which `.gitignore` ignores",
  ]);
});

test("a change of ignored files alone is no change", async () => {
  expect(await stage({ ".gitignore": ".env\n" }, added({ ".env": "A=1\n" }))).toMatchObject({
    outcome: "no-change",
    reason: "Left out `.env`, which `.gitignore` ignores",
  });
});

test("the rules are those that the change leaves behind", async () => {
  const rules = { before: file(".gitignore", "*.a\n"), after: file(".gitignore", "*.b\n") };
  const { changes } = await stage({ ".gitignore": "*.a\n" }, [rules, ...added({ "x.a": "", "x.b": "" })]);
  expect(changes.map(({ after }) => after.path)).toEqual([".gitignore", "x.a"]);
});

test("a tracked file is neither left out nor converted", async () => {
  const changes = [{ before: file("a.log", "a\r\n"), after: file("b.log", "b\r\n") }];
  const base = { ".gitignore": "*.log\n", ".gitattributes": "* text\n" };
  expect((await stage(base, changes)).changes).toEqual(changes);
});

test.each([
  ["added", { after: file("a.psd", "pixels") }],
  ["overwritten", { before: file("a.psd", POINTER), after: file("a.psd", "pixels") }],
  ["moved out of LFS", { before: file("a.psd", POINTER), after: file("a.png", POINTER) }],
])("a file of Git LFS that is %s is refused by name", async (_, change) => {
  await expect(stage(LFS, [change])).rejects.toThrow(
    `${change.after.path}: \`.gitattributes\` keeps this file in Git LFS`,
  );
});

test("a file of Git LFS can be moved within it, and deleted", async () => {
  const changes = [
    { before: file("a.psd", POINTER), after: file("b.psd", POINTER) },
    { before: file("c.psd", POINTER) },
  ];
  expect((await stage(LFS, changes)).changes).toEqual(changes);
});

test("a file that GitHub would not take is refused by name", async () => {
  const after = { path: "big.bin", mode: "file", bytes: new Uint8Array(100 * 2 ** 20 + 1) };
  await expect(stage({}, [{ after }])).rejects.toThrow("big.bin: GitHub takes no file above 100 MB");
});
