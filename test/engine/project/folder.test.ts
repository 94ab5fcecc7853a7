import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unifiedDiff } from "../../../src/engine/project/diff.ts";
import { folderSource } from "../../../src/engine/project/folder.ts";
import { readFiles } from "../../../src/engine/project/source.ts";
import { writeChanges } from "../../../src/engine/project/write-changes.ts";
import { fileStates, projectOf } from "../../support/projects.ts";

const scratch = mkdtempSync(join(tmpdir(), "rug-folder-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const additions = (files) => fileStates(files).map((after) => ({ after }));
const pathsIn = async (folder) => (await folderSource(folder)).entries.map(({ path }) => path).sort();

async function folderWith(files) {
  const folder = mkdtempSync(join(scratch, "project-"));
  await writeChanges(folder, additions(files));
  return folder;
}

test("ignored files are left out, unless git tracks them", async () => {
  const folder = await folderWith({
    ".gitignore": "*.jar\r\nout/",
    "a.jar": "",
    "out/x": "",
    "lib/.gitignore": "!*.jar",
    "lib/b.jar": "",
  });
  expect(await pathsIn(folder)).toEqual([".gitignore", "lib/.gitignore", "lib/b.jar"]);
  execFileSync("git", ["init", "-q"], { cwd: folder });
  execFileSync("git", ["add", "-f", "a.jar"], { cwd: folder });
  expect(await pathsIn(folder)).toContain("a.jar");
});

test("writing a change set gives what git gives from its diff", async () => {
  const files = {
    "old/moved": "1\n",
    gone: "2\n",
    crlf: "a\r\nb",
    tool: "x\n",
    link: { mode: "symlink", content: "tool" },
  };
  const project = projectOf(files);
  project.move(project.find("old/moved"), "new/moved");
  project.delete(project.find("gone"));
  project.writeText("crlf", "a\nc");
  project.writeText("gone/now-a-folder", "3");
  project.setMode(project.find("tool"), "executable");

  const [written, patched] = [await folderWith(files), await folderWith(files)];
  await writeChanges(written, project.changes());
  execFileSync("git", ["apply", "--whitespace=nowarn"], {
    cwd: patched,
    input: unifiedDiff(project.changes()),
  });

  expect(await readFiles(await folderSource(written))).toEqual(await readFiles(await folderSource(patched)));
  expect(readdirSync(written).sort()).toEqual(["crlf", "gone", "link", "new", "tool"]);
  expect(statSync(join(written, "tool")).mode & 0o100).toBe(0o100);
});

test.each([
  [".env", "already exists"],
  ["link/x", "link is not a folder"],
])("a new %s is refused, and nothing is written", async (path, reason) => {
  const folder = await folderWith({ ".env": "mine", link: { mode: "symlink", content: scratch } });
  await expect(writeChanges(folder, additions({ first: "", [path]: "theirs" }))).rejects.toThrow(reason);
  expect([readdirSync(folder).sort(), readFileSync(join(folder, ".env"), "utf8")]).toEqual([
    [".env", "link"],
    "mine",
  ]);
});
