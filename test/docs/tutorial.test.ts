import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/package-root.ts";
import { useFolders } from "../support/cli.ts";

const folderWith = useFolders();
const tutorial = readFileSync(packagePath("docs/tutorial.md"), "utf8");

/** A code block is a file when the sentence before it ends in the file's path; otherwise it is commands. */
function tutorialAsScript() {
  const blocks = [...tutorial.matchAll(/(?:`([^`\n]+)`:\n\n)?```\w+\n(.*?)```/gs)];
  return blocks.map(([, path, code]) => (path ? `cat > ${path} <<'END'\n${code}END\n` : code)).join("");
}

function runScript(folder, script) {
  const rug = `rug() { "${process.execPath}" "${packagePath("dist/rug.js")}" "$@"; }`;
  const options = { cwd: folder.path, env: folder.env, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync("sh", ["-ec", `${rug}\n${script}`], options);
  return { status, output: stdout + stderr };
}

function typeErrorsIn(archive) {
  const tsc = [packagePath("node_modules/typescript/bin/tsc"), "-p", join(archive, ".atomist")];
  const { status, stdout } = spawnSync(process.execPath, tsc, { encoding: "utf8" });
  return { status, stdout };
}

test("the tutorial works as printed, and its archive type-checks", () => {
  const folder = folderWith();
  expect(runScript(folder, tutorialAsScript())).toEqual({
    status: 0,
    output: expect.stringContaining("2 passed"),
  });
  expect(folder.read("shop/.github/CODEOWNERS")).toBe("* @my-team/core\n");
  expect(typeErrorsIn(join(folder.path, "team-rugs"))).toEqual({ status: 0, stdout: "" });
});

test("each scaffold passes its own scenario, type-checks and lacks no step", () => {
  const folder = folderWith({ "README.md": "# Shop\n" });
  const script = `rug edit ConvertExistingProjectToGenerator generatorName=NewShop groupId=team archiveName=seeds
    rug edit AddEditor name=Tidy description='Says "hello" <politely>'
    rug edit AddCommandHandler name=SayHello
    rug edit AddEventHandler name=Announce
    rug edit AddMissingSteps
    rug test`;
  expect(runScript(folder, script)).toEqual({
    status: 0,
    output: expect.stringContaining("4 scenarios: 4 passed"),
  });
  expect(typeErrorsIn(folder.path)).toEqual({ status: 0, stdout: "" });
});
