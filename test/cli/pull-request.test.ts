import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../src/package-root.ts";
import { startGitHub } from "../support/github/github.ts";
import { GREETING_EDITOR, GREETING_PROJECT } from "../support/greeting-archive.ts";

const folder = mkdtempSync(join(tmpdir(), "rug-pr-"));
let github;

beforeAll(async () => {
  github = await startGitHub();
});
afterEach(() => expect(github.violations).toEqual([]));
afterAll(() => {
  github.close();
  rmSync(folder, { recursive: true });
});

function greet({ fullName }, flags = [], token = github.issueToken("ghp", { login: "maintainer" })) {
  const args = [packagePath("dist/rug.js"), "edit", "AddGreeting", "name=world", "--pr", fullName, ...flags];
  const env = { ...github.hostEnvironment, GITHUB_TOKEN: token, XDG_CACHE_HOME: folder };
  return new Promise((resolve) => {
    execFile(process.execPath, args, { env, cwd: folder }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

test("--pr opens one pull request, as the token's owner", async () => {
  const repository = github.addRepository(GREETING_PROJECT);
  repository.commit({ "README.md": "# Next\n" }, { branch: "next" });
  const first = await greet(repository, ["--base", "next"]);
  const [pull] = repository.pulls;
  expect(first).toEqual({ code: 0, stdout: `Opened ${pull.html_url}\nAll checks passed.\n`, stderr: "" });
  expect(pull).toMatchObject({ base: "next", body: expect.stringContaining("Requested by @maintainer") });
  expect(repository.read(pull.head, "README.md")).toBe("# Next\nHello, world\n");
  expect(repository.git("log", "-1", "--format=%an", pull.head)).toBe("maintainer");

  const again = JSON.parse((await greet(repository, ["--base", "next", "--json"])).stdout);
  expect(again).toMatchObject({ delivery: "up-to-date", pullRequest: { number: 1, url: pull.html_url } });
});

test("with -d it prints the diff and pushes nothing", async () => {
  const repository = github.addRepository(GREETING_PROJECT);
  expect((await greet(repository, ["-d"])).stdout).toContain("+Hello, world");
  expect(repository.branches()).toEqual(["main"]);
});

test("a workflow's token, which belongs to nobody, serves too", async () => {
  const repository = github.addRepository(GREETING_PROJECT);
  github.fail("users/get-authenticated", { status: 403 });
  expect((await greet(repository)).code).toBe(0);
  expect(repository.pulls[0].body).not.toContain("Requested");
});

test("an archive that fails its tests opens none", async () => {
  const editor = GREETING_EDITOR.replace("Hello, ", "Hello ");
  const repository = github.addRepository({ ...GREETING_PROJECT, ".atomist/editors/AddGreeting.ts": editor });
  const { code, stdout } = await greet(repository);
  expect([code, repository.pulls]).toEqual([1, []]);
  expect(stdout).toContain("the README greets");
});

test.each([
  ["no token", "acme/shop", "", 2, "Set GITHUB_TOKEN"],
  ["a wrong token", "acme/shop", "made-up", 1, "does not accept the token"],
  ["no such repository", "acme/nothing", undefined, 1, "It does not exist"],
  ["half a name", "shop", undefined, 2, "--pr takes OWNER/REPO"],
])("%s is explained", async (_, fullName, token, code, message) => {
  expect(await greet({ fullName }, [], token)).toMatchObject({
    code,
    stderr: expect.stringContaining(message),
  });
});
