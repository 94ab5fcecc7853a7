import { createClient } from "../../../src/delivery/github/client.ts";
import { readGitHubHost } from "../../../src/delivery/github/host.ts";
import { Installations } from "../../../src/delivery/github/installations.ts";
import { toRepository } from "../../../src/delivery/github/repository.ts";
import { systemClock } from "../../../src/store/clock.ts";
import { startGitHub } from "./github.ts";

let github, host, access;

beforeAll(async () => {
  github = await startGitHub();
  host = readGitHubHost(github.hostEnvironment);
  const shop = github.addRepository({ a: "" }, { name: "shop" });
  github.addRepository({ a: "" }, { name: "other" });
  const installations = new Installations(
    host,
    { appId: github.app.id, privateKey: github.app.privateKey },
    systemClock,
  );
  access = await installations.accessTo(shop.installationId, toRepository(shop.toJSON()));
});
afterAll(() => github.close());

const shop = { owner: "acme", repo: "shop" };

test.each([
  ["a missing field", (rest) => rest.pulls.create({ ...shop, head: "a" }), "required property 'base'"],
  ["a misspelt field", (rest) => rest.pulls.create({ ...shop, head: "a", base: "b", tilte: "" }), "tilte"],
  ["a wrong query", (rest) => rest.pulls.list({ ...shop, state: "merged" }), "state must be"],
  ["a call without a route", (rest) => rest.repos.listLanguages(shop), "has no route"],
])("%s is a violation", async (_, call, violation) => {
  await expect(call(access.github.rest)).rejects.toMatchObject({ status: 422 });
  expect(github.violations.splice(0)).toEqual([expect.stringContaining(violation)]);
});

test("a token reaches only its repository, and is no App JWT", async () => {
  expect((await access.github.rest.repos.get(shop)).data.full_name).toBe("acme/shop");
  await expect(access.github.rest.repos.get({ ...shop, repo: "other" })).rejects.toMatchObject({
    status: 404,
  });
  await expect(access.github.rest.apps.getAuthenticated()).rejects.toMatchObject({ status: 401 });
  await expect(createClient(host, "made-up").rest.repos.get(shop)).rejects.toMatchObject({ status: 401 });
});

test("lists come in pages", async () => {
  const repository = github.repositories.get("acme/shop");
  for (const head of "abc") repository.openPull({ head });
  const query = { ...shop, per_page: 2 };
  expect((await access.github.rest.pulls.list(query)).data).toHaveLength(2);
  expect(await access.github.paginate(access.github.rest.pulls.list, query)).toHaveLength(3);
});
