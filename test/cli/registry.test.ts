import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { useApp } from "../support/app.ts";
import { useFolders } from "../support/cli.ts";
import { greetingArchive, publish } from "../support/registry.ts";

const app = useApp();
const folderWith = useFolders();
const as = (login) => ({
  env: {
    ...app.github.hostEnvironment,
    RUG_URL: app.url,
    GITHUB_TOKEN: app.github.issueToken("ghp", { login }),
  },
});

test("publish, search, install, list, and then run without the App", async () => {
  await publish(app, "author:base@1.0.0");
  const author = folderWith(
    greetingArchive("atomist-rugs:hello@1.0.0", { dependencies: ["author:base:^1"] }),
  );
  expect(await author.rug(["publish"], as("author"))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("--archive-group author"),
  });
  expect((await author.rug(["publish", "--archive-group", "author"], as("author"))).stdout).toContain(
    "Published author:hello@1.0.0.",
  );

  const user = folderWith({ "README.md": "# Shop\n" });
  const online = { env: { RUG_URL: app.url } };
  expect((await user.rug(["search", "hello", "-K", "editor"], online)).stdout).toBe(
    "  author:hello:AddGreeting  1.0.0  editor  adds a greeting to the README\n",
  );
  expect((await user.rug(["install", "author:hello@^1"], online)).stdout).toBe(
    "Installed author:base@1.0.0\nInstalled author:hello@1.0.0\n",
  );
  expect((await user.rug(["list", "-f", "hello"])).stdout).toBe(`  author:hello@1.0.0  1 Rug  ${app.url}\n`);
  expect((await user.rug(["edit", "AddGreeting", "name=world"])).code).toBe(2);
  expect((await user.rug(["edit", "author:hello:AddGreeting", "name=world"])).code).toBe(0);
  expect(user.read("README.md")).toBe("# Shop\nHello, world\n");

  const installed = join(user.env.XDG_DATA_HOME, "rug/archives");
  for (const name of readdirSync(installed).filter((name) => name.endsWith(".tgz")))
    writeFileSync(join(installed, name), "other");
  expect((await user.rug(["edit", "author:hello:AddGreeting", "name=world"])).stderr).toContain("SHA-256");
});

test("a clone of a private repository publishes privately", async () => {
  const repository = app.github.addRepository({}, { owner: "closed" });
  repository.isPrivate = true;
  const folder = folderWith(greetingArchive("closed:rugs@1.0.0"));
  for (const args of [
    ["init", "-q"],
    ["remote", "add", "origin", `git@github.example.com:${repository.fullName}.git`],
  ]) {
    execFileSync("git", args, { cwd: folder.path, env: folder.env });
  }
  expect((await folder.rug(["publish"], as("maintainer"))).stdout).toContain("Only its owner can see it.");
});

test("a button pins and prefills", async () => {
  await publish(app, "buttons:rugs@1.0.0");
  const button = (...args) =>
    folderWith().rug(["button", "buttons:rugs:AddGreeting@1.0.0", ...args, "--app", app.url]);
  expect((await button("name=a (b)")).stdout).toBe(
    `[![Add Greeting](${app.url}/badge/buttons/rugs/AddGreeting.svg)](${app.url}/run/buttons/rugs/AddGreeting?version=1.0.0&p.name=a+%28b%29)\n`,
  );
  expect(await button("password=abc")).toMatchObject({ code: 2, stdout: "" });
});

test("--pr pushes a stranger's change only once it is confirmed", async () => {
  await publish(app, "stranger:rugs@1.0.0");
  const repository = app.github.addRepository({ "README.md": "# Shop\n" });
  const args = ["edit", "stranger:rugs:AddGreeting", "name=world", "--pr", repository.fullName];
  const preview = await folderWith().rug(args, as("maintainer"));
  expect(preview).toMatchObject({ code: 1, stdout: expect.stringContaining("+Hello, world") });
  expect(repository.branches()).toEqual(["main"]);
  await folderWith().rug([...args, ...preview.stderr.trim().split(" ").slice(-2)], as("maintainer"));
  expect(repository.pulls).toHaveLength(1);
});

test("the token follows no redirect", async () => {
  const paths = [];
  const server = createServer((request, response) => {
    paths.push(request.url);
    response.writeHead(307, { location: "/elsewhere" }).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const run = await folderWith().rug(
    ["search", "--app", `http://127.0.0.1:${server.address().port}`],
    as("author"),
  );
  server.close();
  expect(run).toMatchObject({ code: 1, stderr: expect.stringContaining("was not followed") });
  expect(paths).toHaveLength(1);
});
