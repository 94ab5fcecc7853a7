import { randomBytes } from "node:crypto";
import { inspect } from "node:util";
import { GitClient } from "../../../src/delivery/git/client.ts";
import { GitAuthError, GitTransferError, RepositoryNotFoundError } from "../../../src/delivery/git/errors.ts";
import { commitOn, servedRepositories, textsOf } from "./served.ts";

const served = servedRepositories();
const MAIN = { branch: "main" };
const TOKEN = "ghs_verySecret";
const failureOf = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

test.each([
  [401, GitAuthError],
  [403, GitAuthError],
  [404, RepositoryNotFoundError],
  [429, GitTransferError],
  [502, GitTransferError],
])("a %i is typed, and does not repeat the token", async (status, type) => {
  const { client, url } = served.create({ a: "a" });
  served.intercept = ({ headers }, response) =>
    response.writeHead(status, { "content-type": "text/plain" }).end(`${TOKEN} ${headers.authorization}`);
  const remote = client.open({ url: url.replace("//", "//user:password@"), token: async () => TOKEN });

  const error = await failureOf(remote.snapshot(MAIN));

  expect(error).toBeInstanceOf(type);
  expect(inspect(error)).not.toMatch(/verySecret|Basic \w|password/);
});

test("a server that asks us to wait says for how long", async () => {
  served.intercept = (_, response) => response.writeHead(429, { "retry-after": "7" }).end();
  await expect(served.create({}).remote.branchTips()).rejects.toMatchObject({ retryAfterSeconds: 7 });
});

test("a token that is renewed during a job is used at once", async () => {
  const { client, url } = served.create({ a: "a" });
  let current = "first";
  served.server.authorize = ({ token }) => (token === current ? undefined : 401);
  const snapshot = await client.open({ url, token: () => current }).snapshot(MAIN);
  current = "second";
  expect(await textsOf(snapshot)).toEqual({ a: "a" });
});

test("a rename is followed, but not to another server", async () => {
  const { client, url } = served.create({ a: "a" });
  const redirectTo = (target) => (request, response) =>
    request.url.startsWith("/old/name.git") &&
    response.writeHead(301, { location: request.url.replace("/old/name.git", target) }).end();
  const remote = client.open({ url: `${served.address}/old/name.git` });

  served.intercept = redirectTo(url);
  expect(await textsOf(await remote.snapshot(MAIN))).toEqual({ a: "a" });
  served.intercept = redirectTo(url.replace("127.0.0.1", "localhost"));
  await expect(remote.branchTips()).rejects.toThrow("has moved elsewhere");
});

test("an address that is not HTTP is refused", () => {
  expect(() => new GitClient().open({ url: "git@example.com:a/b.git" })).toThrow("Use its clone URL");
});

test("a page that is not git's is not taken for an empty repository", async () => {
  served.intercept = (_, response) => response.end("<html>Sign in</html>");
  await expect(served.create({ a: "a" }).remote.snapshot(MAIN)).rejects.toThrow("not in git's protocol");
});

test("a silent server is given up", async () => {
  served.intercept = () => true;
  const { remote } = served.create({}, { client: new GitClient({ idleSeconds: 0.05 }) });
  await expect(remote.branchTips()).rejects.toThrow("silent for 0.05 s");
});

describe.each([
  ["is reset", (response, half) => response.write(half, () => response.destroy())],
  ["ends early", (response, half) => response.end(half)],
])("a reply that %s", (_, cut) => {
  test.each(["capabilities", "refs", "trees", "files", "push"].map((step, index) => [step, index + 1]))(
    "during %s is asked for again, at once or by the next attempt",
    async (step, position) => {
      const { remote, repository } = served.create({ data: randomBytes(100_000) });
      served.intercept = (_request, response) => {
        if (served.requests.length !== position) return;
        const chunks = [];
        response.write = (chunk) => chunks.push(chunk);
        response.end = () => {
          delete response.write;
          delete response.end;
          const whole = Buffer.concat(chunks);
          cut(response, whole.subarray(0, whole.length / 2));
        };
      };
      let commit;
      const job = async () => {
        commit ??= await commitOn(remote, await remote.snapshot(MAIN), { data: "new" });
        await remote.push(commit, { branch: "next", expected: undefined });
      };

      if (step === "capabilities" || step === "push") await expect(job()).rejects.toThrow(GitTransferError);
      await job();

      expect(repository.read("next", "data")).toBe("new");
      expect(served.requests.length).toBeGreaterThan(5);
    },
  );
});
