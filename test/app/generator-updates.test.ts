import { compress, writeTar } from "../../src/registry/package/tar.ts";
import { useApp } from "../support/app.ts";
import { useFolders } from "../support/cli.ts";
import { mergePull } from "../support/github/merging.ts";
import { fileStates } from "../support/projects.ts";
import { publish } from "../support/registry.ts";
import { push, serviceGenerator } from "../support/upkeep.ts";

const app = useApp();
const folderWith = useFolders();
const offered = (reply) => /^\/rug refresh.*$/m.exec(reply)[0];

const CONFIG = "name: {name}\nteam: {team}\n\nid: {random}\n\nport: 80\n\nthreads: 4\n\nlog: info\n";
const FIRST = {
  "config.yml": CONFIG,
  "run.sh": "set -e\nprepare\nstart\n",
  "NOTES.md": "Notes\n",
  "old.txt": "old",
};
const SECOND = {
  "config.yml": CONFIG.replace("info", "warn"),
  "bin/run.sh": FIRST["run.sh"],
  "NOTES.md": "More notes\n",
  "ci.yml": "owner: {team}\n",
};

async function release(name, files, parameters) {
  const body = await compress(writeTar(fileStates(serviceGenerator(name, files, parameters))));
  expect((await publish(app, name, { body })).status).toBeLessThan(300);
}

async function generated(archive, into, answers = "team=core") {
  const repository = app.github.addRepository({ ".github/rug.yml": `archives: [${archive}]\n` });
  await app.ask(repository, `/rug generate NewService shop ${answers} --into ${into}`);
  mergePull(repository, repository.pulls[0]);
  return repository;
}

test("a project that its team has edited takes a new version, and loses none of their work", async () => {
  await release("acme:starter@1.0.0", FIRST);
  const repository = await generated("acme:starter", ".");
  const config = repository.read("main", "config.yml").replace("80", "8080");
  repository.commit({
    "config.yml": config,
    "run.sh": `${FIRST["run.sh"]}notify\n`,
    "NOTES.md": null,
    "own.txt": "ours",
  });
  await release("acme:starter@1.1.0", SECOND);

  expect(await app.ask(repository, "/rug refresh")).toContain("Opened");
  const pull = repository.pulls.at(-1);
  expect(repository.git("diff", "--name-status", "main", pull.head)).toBe(
    "M\t.atomist.yml\nR100\trun.sh\tbin/run.sh\nA\tci.yml\nM\tconfig.yml\nD\told.txt",
  );
  expect(repository.read(pull.head, "config.yml")).toBe(config.replace("info", "warn"));
  expect(repository.read(pull.head, "ci.yml")).toBe("owner: core\n");
  expect(repository.read(pull.head, ".atomist.yml")).toBe(
    repository.read("main", ".atomist.yml").replace("1.0.0", "1.1.0"),
  );
  expect(pull.draft).toBeFalsy();
  expect(pull.body).toContain("Left out `NOTES.md`");
});

test("an update is kept mergeable, and becomes a draft when a conflict arises", async () => {
  await release("acme:moving@1.0.0", FIRST);
  const repository = await generated("acme:moving", ".");
  expect(await app.ask(repository, "/rug refresh")).toContain("up to date");
  await release("acme:moving@1.1.0", SECOND);
  await app.ask(repository, "/rug refresh");
  const pull = repository.pulls.at(-1);
  await push(app, repository, {
    "config.yml": repository.read("main", "config.yml").replace("info", "debug"),
  });
  expect(repository.read(pull.head, "config.yml")).toContain("log: debug\n");
  expect(pull.draft).toBe(true);
  expect(pull.body).toContain("```diff\n@@ line 10 @@\n-log: info\n+log: warn\n```");
});

test("a project in a folder is asked for masked and new answers, and a conflict makes a draft", async () => {
  await release("acme:keyed@1.0.0", { "a.txt": "{password} 1\n" }, ["password"]);
  const repository = await generated("acme:keyed", "services/shop", "password=hunter2222");
  repository.commit({ "services/shop/a.txt": "ours\n" });
  await release("acme:keyed@2.0.0", { "a.txt": "{password} 2\n", "b.txt": "{region}\n" }, [
    "password",
    "region",
  ]);

  const asked = await app.ask(repository, "/rug refresh");
  expect(offered(asked)).toBe("/rug refresh services/shop password=<password> region=<region>");
  expect(await app.ask(repository, "/rug refresh password=hunter2222 region=eu")).toContain("1 conflict");
  const pull = repository.pulls.at(-1);
  expect(pull.draft).toBe(true);
  expect(repository.read(pull.head, "services/shop/a.txt")).toBe("ours\n");
  expect(repository.read(pull.head, "services/shop/b.txt")).toBe("eu\n");
  const record = repository.read(pull.head, "services/shop/.atomist.yml");
  expect(record).toContain("- region: eu\n");
  expect(record + pull.body + repository.git("log", pull.head)).not.toContain("hunter2222");
});

test("a generator that the repository does not list is confirmed first, and a missing version is named", async () => {
  await release("other:starter@1.0.0", FIRST);
  const repository = await generated("other:starter", ".");
  repository.commit({ ".github/rug.yml": null });
  await release("other:starter@1.1.0", SECOND);
  const preview = await app.ask(repository, "/rug refresh");
  expect(repository.pulls).toHaveLength(1);
  expect(await app.ask(repository, offered(preview))).toContain("Opened");

  repository.commit({ ".atomist.yml": repository.read("main", ".atomist.yml").replace("1.0.0", "0.9.0") });
  expect(await app.ask(repository, "/rug refresh")).toContain("`other:starter@0.9.0` is not available");
  expect(await app.ask(repository, "/rug refresh docs")).toContain("no `docs/.atomist.yml`");
});

test("`rug generate --update` does the same to a folder", async () => {
  await release("acme:local@1.0.0", FIRST);
  const folder = folderWith();
  const rug = (...args) => folder.rug(["generate", ...args], { env: { RUG_URL: app.url } });
  await rug("acme:local:NewService", "cart", "team=core");
  const config = folder.read("cart/config.yml").replace("info", "debug");
  folder.write({ "cart/config.yml": config });
  await release("acme:local@1.1.0", SECOND);

  const { code, stdout } = await rug("--update", "-C", "cart", "team=sales");
  expect(stdout).toContain("Updated the project to NewService 1.1.0");
  expect(stdout).toContain("-log: info\n+log: warn");
  expect(code).toBe(1);
  expect(folder.read("cart/config.yml")).toBe(config.replace("core", "sales"));
  expect(await rug("--update", "-C", "cart")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("up to date"),
  });
});
